cmake_minimum_required(VERSION 3.25)
project(bioconaid VERSION 0.1.0 LANGUAGES C CXX
        DESCRIPTION "G-induced dimming for flight simulators")

if(POLICY CMP0167)
  cmake_policy(SET CMP0167 NEW)  # From CMake 3.30, Boost is found by its own package files.
endif()

include(CMakeDependentOption)
option(BIOCONAID_REMOTE "Build the client, which needs gRPC; OFF leaves the in-process C library alone" ON)
cmake_dependent_option(BIOCONAID_PROGRAM "Build the bioconaid program" ${PROJECT_IS_TOP_LEVEL} BIOCONAID_REMOTE OFF)
cmake_dependent_option(BIOCONAID_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL} BIOCONAID_PROGRAM OFF)
option(BIOCONAID_WERROR "Treat compiler warnings as errors" OFF)
set(BIOCONAID_SANITIZE "" CACHE STRING "Value for -fsanitize=, such as thread or address,undefined")

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

include(cmake/imports.cmake)
include(cmake/targets.cmake)
if(NOT PROJECT_IS_TOP_LEVEL)
  # A host builds only what it links, and decides for itself about compile_commands.json.
  set_directory_properties(PROPERTIES EXCLUDE_FROM_ALL ON)
  unset(CMAKE_EXPORT_COMPILE_COMMANDS)
endif()

add_subdirectory(lib)
add_subdirectory(models)
if(BIOCONAID_REMOTE)
  add_subdirectory(proto)
endif()
add_subdirectory(client_stub)
if(BIOCONAID_PROGRAM)
  foreach(folder config emg monitors replay server simulators sortie training cli)
    add_subdirectory(${folder})
  endforeach()
endif()
bioconaid_check_links()

if(BIOCONAID_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()

if(PROJECT_IS_TOP_LEVEL)
  include(cmake/install.cmake)
endif()
