# A host that is not built with the sanitizer cannot link libraries that are.
if(PROJECT_IS_TOP_LEVEL AND NOT BIOCONAID_SANITIZE)
  include(GNUInstallDirs)
  bioconaid_python_test(install installed_tree.py)
  set_property(TEST installed_tree APPEND PROPERTY ENVIRONMENT
    CMAKE=${CMAKE_COMMAND} CC=${CMAKE_C_COMPILER} CXX=${CMAKE_CXX_COMPILER} LIBDIR=${CMAKE_INSTALL_LIBDIR})
endif()
