find_package(CLI11 REQUIRED)
find_package(fmt REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(bioconaid ${sources})
bioconaid_compile_options(bioconaid)
file(GLOB headers CONFIGURE_DEPENDS *.hpp)
bioconaid_offer_headers(bioconaid ${headers})
target_compile_options(bioconaid PRIVATE -O0)  # It only parses flags, and CLI11 is slow to optimise.
target_compile_definitions(bioconaid PRIVATE BIOCONAID_VERSION="${PROJECT_VERSION}")
target_link_libraries(bioconaid PRIVATE CLI11::CLI11 fmt::fmt
  bioconaid_bridges bioconaid_centrifuge bioconaid_monitor_files bioconaid_replay bioconaid_server bioconaid_system)
set_target_properties(bioconaid PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
