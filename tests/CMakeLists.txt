find_package(GTest REQUIRED)
find_package(rapidcheck REQUIRED)
include(GoogleTest)

# Debian's SciPy and gRPC modules belong to the system's interpreter, which may not be first on PATH.
find_program(BIOCONAID_PYTHON python3 HINTS /usr/bin REQUIRED)
set(BIOCONAID_SHARED_DATA ${PROJECT_SOURCE_DIR}/../shared/data CACHE PATH "Real recordings; tests skip without them")

# bioconaid_test(NAME [PROGRAM] [LIBRARIES ...])
# The GoogleTest program NAME_test, labelled NAME, from every source in the current folder.
# PROGRAM is for tests that start `bioconaid` itself.
function(bioconaid_test name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "PROGRAM" "" "LIBRARIES")
  file(GLOB sources CONFIGURE_DEPENDS *.cpp)
  add_executable(${name}_test ${sources})
  bioconaid_compile_options(${name}_test)
  target_compile_options(${name}_test PRIVATE -O0)  # Halves the build; the code under test stays optimised.
  target_link_libraries(${name}_test PRIVATE ${arg_LIBRARIES} bioconaid_test_support GTest::gmock GTest::gtest_main)
  if(arg_PROGRAM)
    add_dependencies(${name}_test bioconaid)
  endif()
  gtest_discover_tests(${name}_test DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60 NO_PRETTY_VALUES
    PROPERTIES LABELS ${name} TIMEOUT 300)
endfunction()

# bioconaid_python_test(LABEL SCRIPT): a unittest script. It exits 77 to say that it skipped.
function(bioconaid_python_test label script)
  cmake_path(GET script STEM name)
  add_test(NAME ${name} COMMAND ${BIOCONAID_PYTHON} -B ${CMAKE_CURRENT_SOURCE_DIR}/${script})
  set_tests_properties(${name} PROPERTIES LABELS "${label};python" TIMEOUT 300 SKIP_RETURN_CODE 77
    ENVIRONMENT "BIOCONAID=${PROJECT_BINARY_DIR}/bioconaid;BIOCONAID_SHARED_DATA=${BIOCONAID_SHARED_DATA}")
endfunction()

include_directories(${PROJECT_SOURCE_DIR})  # Tests stand above all else, and may include anything.
file(GLOB_RECURSE folders RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} CONFIGURE_DEPENDS CMakeLists.txt)
list(FILTER folders INCLUDE REGEX "/")
list(FILTER folders EXCLUDE REGEX "^compatibility/.*/")  # These are projects of their own, as a host's would be.
list(TRANSFORM folders REPLACE "/CMakeLists.txt" "")
foreach(folder IN LISTS folders)
  add_subdirectory(${folder})
endforeach()
