find_package(Boost REQUIRED)
find_package(Threads REQUIRED)

bioconaid_library(client PUBLIC bioconaid_models PRIVATE bioconaid_proto Boost::headers Threads::Threads)

add_executable(example_host examples/example_host.cpp)
bioconaid_compile_options(example_host)
target_link_libraries(example_host PRIVATE bioconaid_client)

if(EXISTS ${CMAKE_CURRENT_SOURCE_DIR}/bridges/CMakeLists.txt)
  add_subdirectory(bridges)
endif()
