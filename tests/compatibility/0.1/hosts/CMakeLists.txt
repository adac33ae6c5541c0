# A project written against release 0.1. It is built by hosts_test.py, against an installed tree.
cmake_minimum_required(VERSION 3.25)
project(hosts LANGUAGES C CXX)

find_package(bioconaid 0.1 REQUIRED COMPONENTS local remote client)
if(NOT EXISTS ${bioconaid_SHADER_DIR}/bioconaid.glsl)
  message(FATAL_ERROR "bioconaid_SHADER_DIR does not hold bioconaid.glsl")
endif()

foreach(library local remote)
  add_executable(c_host_${library} c_host.c)
  target_link_libraries(c_host_${library} PRIVATE bioconaid::${library})
endforeach()

add_executable(cpp_host cpp_host.cpp)
target_link_libraries(cpp_host PRIVATE bioconaid::client)
