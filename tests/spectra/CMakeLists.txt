bioconaid_test(spectra LIBRARIES bioconaid_dsp)

add_executable(spectra_probe probe/spectra_probe.cpp)
bioconaid_compile_options(spectra_probe)
target_link_libraries(spectra_probe PRIVATE bioconaid_dsp)
add_dependencies(spectra_test spectra_probe)

bioconaid_python_test(spectra spectra_against_scipy.py)
set_property(TEST spectra_against_scipy APPEND PROPERTY ENVIRONMENT
  SPECTRA_PROBE=${CMAKE_CURRENT_BINARY_DIR}/spectra_probe)
