bioconaid_python_test(console transport_test.py)
bioconaid_python_test(console inputs_test.py)

add_test(NAME browser_test COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/browser/run)
set_tests_properties(browser_test PROPERTIES LABELS browser TIMEOUT 600 SKIP_RETURN_CODE 77 PROCESSORS 2
  ENVIRONMENT "BIOCONAID=${PROJECT_BINARY_DIR}/bioconaid")
