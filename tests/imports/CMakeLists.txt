bioconaid_python_test(imports imports_test.py)
set_property(TEST imports_test APPEND PROPERTY ENVIRONMENT CMAKE=${CMAKE_COMMAND})
