bioconaid_library(dsp)
