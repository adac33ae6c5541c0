cmake_minimum_required(VERSION 3.25)
project(bioconaid VERSION 0.1.0 LANGUAGES C CXX
        DESCRIPTION "G-induced dimming for flight simulators")

option(BIOCONAID_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(BIOCONAID_WERROR "Treat compiler warnings as errors" OFF)
set(BIOCONAID_SANITIZE "" CACHE STRING "Value for -fsanitize=, such as thread or address,undefined")

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

include(cmake/targets.cmake)

file(GLOB folders RELATIVE ${PROJECT_SOURCE_DIR} CONFIGURE_DEPENDS */CMakeLists.txt)
list(TRANSFORM folders REPLACE "/CMakeLists.txt" "")
list(REMOVE_ITEM folders tests)
foreach(folder IN LISTS folders)
  add_subdirectory(${folder})
endforeach()

if(BIOCONAID_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
