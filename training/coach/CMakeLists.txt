bioconaid_library(coach)
