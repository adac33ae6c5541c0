# A project of its own, to copy: cmake -S . -B build && cmake --build build
cmake_minimum_required(VERSION 3.16)
project(example_hosts C CXX)

find_package(bioconaid 0.1 REQUIRED)

add_executable(example_c_host example_c_host.c)
target_link_libraries(example_c_host PRIVATE bioconaid::local)

# The C++ client is there when the development files of gRPC and protobuf are.
if(TARGET bioconaid::client)
  add_executable(example_host example_host.cpp)
  target_link_libraries(example_host PRIVATE bioconaid::client)
endif()
