if(BIOCONAID_REMOTE)
  find_package(Boost REQUIRED)
  find_package(Threads REQUIRED)
  bioconaid_library(client SUBFOLDERS shader
    PUBLIC bioconaid_models
    PRIVATE bioconaid_proto_lite $<BUILD_INTERFACE:bioconaid_scheduling> $<BUILD_INTERFACE:Boost::headers>
      Threads::Threads)
  add_library(bioconaid::client ALIAS bioconaid_client)
endif()

add_subdirectory(c)

add_executable(bioconaid_example_c_host examples/example_c_host.c)
target_link_libraries(bioconaid_example_c_host PRIVATE bioconaid::local)
target_compile_options(bioconaid_example_c_host PRIVATE -Wall -Wextra -Wpedantic $<$<BOOL:${BIOCONAID_WERROR}>:-Werror>)
set_target_properties(bioconaid_example_c_host PROPERTIES OUTPUT_NAME example_c_host C_STANDARD 99 C_EXTENSIONS OFF)

if(BIOCONAID_REMOTE)
  add_executable(bioconaid_example_host examples/example_host.cpp)
  bioconaid_compile_options(bioconaid_example_host)
  target_link_libraries(bioconaid_example_host PRIVATE bioconaid::client)
  set_target_properties(bioconaid_example_host PROPERTIES OUTPUT_NAME example_host)
endif()

set(bioconaid_SHADER_DIR ${CMAKE_CURRENT_SOURCE_DIR}/shader CACHE INTERNAL "As find_package(bioconaid) sets it")
