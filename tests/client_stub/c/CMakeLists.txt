# With bioconaid_proto, the test program is a host that has compiled the same .proto files.
bioconaid_test(c_interface PROGRAM LIBRARIES bioconaid_config bioconaid_proto bioconaid_allocation_counter ${CMAKE_DL_LIBS})
add_dependencies(c_interface_test bioconaid_local bioconaid_remote)
target_compile_definitions(c_interface_test PRIVATE
  BIOCONAID_LOCAL_LIBRARY="$<TARGET_FILE:bioconaid_local>"
  BIOCONAID_REMOTE_LIBRARY="$<TARGET_FILE:bioconaid_remote>")

# A sanitizer adds a runtime and symbols of its own.
if(NOT BIOCONAID_SANITIZE)
  bioconaid_python_test(c_interface c_library_symbols.py)
  set_property(TEST c_library_symbols APPEND PROPERTY ENVIRONMENT "BIOCONAID_C_LIBRARIES=$<TARGET_FILE_DIR:bioconaid_local>")
endif()
