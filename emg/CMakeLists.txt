find_package(Threads REQUIRED)

bioconaid_library(emg SUBFOLDERS sources PUBLIC bioconaid_dsp bioconaid_models Threads::Threads)
# Vectors of four doubles are passed only between inline functions of chain.cpp, so GCC's warning about their
# calling convention does not apply.
target_compile_options(bioconaid_emg PRIVATE -Wno-psabi)
