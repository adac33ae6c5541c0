foreach(test buf_breaking command_line grpc_client http_routes replay_rows stored_files)
  bioconaid_python_test(compatibility ${test}_test.py)
endforeach()

# A host that is not built with the sanitizer cannot link libraries that are.
if(PROJECT_IS_TOP_LEVEL AND NOT BIOCONAID_SANITIZE)
  include(GNUInstallDirs)
  bioconaid_python_test(compatibility hosts_test.py)
  set_property(TEST hosts_test APPEND PROPERTY ENVIRONMENT
    CMAKE=${CMAKE_COMMAND} CC=${CMAKE_C_COMPILER} CXX=${CMAKE_CXX_COMPILER} LIBDIR=${CMAKE_INSTALL_LIBDIR})
  # Installing writes scratch files in the build folder, so the two tests that install take turns.
  set_property(TEST hosts_test PROPERTY DEPENDS installed_tree)
endif()
