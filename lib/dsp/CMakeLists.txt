# KISS FFT's C++ template, unlike the library that Debian builds from it, has double precision and needs no linking.
find_path(KISSFFT_INCLUDE_DIR kissfft/kissfft.hh REQUIRED)
find_package(Eigen3 3.4 REQUIRED NO_MODULE)

bioconaid_library(dsp PRIVATE $<BUILD_INTERFACE:Eigen3::Eigen>)
target_include_directories(bioconaid_dsp SYSTEM PRIVATE ${KISSFFT_INCLUDE_DIR})
