find_package(Threads REQUIRED)

bioconaid_library(emg SUBFOLDERS sources PUBLIC bioconaid_dsp Threads::Threads)
