bioconaid_test(dsp LIBRARIES bioconaid_dsp)

add_executable(impulse_response probe/impulse_response.cpp)
bioconaid_compile_options(impulse_response)
target_link_libraries(impulse_response PRIVATE bioconaid_dsp)
add_dependencies(dsp_test impulse_response)

bioconaid_python_test(dsp filters_against_scipy.py)
set_property(TEST filters_against_scipy APPEND PROPERTY ENVIRONMENT
  IMPULSE_RESPONSE=${CMAKE_CURRENT_BINARY_DIR}/impulse_response)

add_executable(spectra_probe probe/spectra_probe.cpp)
bioconaid_compile_options(spectra_probe)
target_link_libraries(spectra_probe PRIVATE bioconaid_dsp)
add_dependencies(dsp_test spectra_probe)

bioconaid_python_test(dsp spectra_against_scipy.py)
set_property(TEST spectra_against_scipy APPEND PROPERTY ENVIRONMENT
  SPECTRA_PROBE=${CMAKE_CURRENT_BINARY_DIR}/spectra_probe)
