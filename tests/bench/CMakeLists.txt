find_package(benchmark REQUIRED)
find_package(Boost REQUIRED)
find_package(fmt REQUIRED)
find_package(SQLite3 REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(bioconaid_bench ${sources})
bioconaid_compile_options(bioconaid_bench)
target_compile_definitions(bioconaid_bench PRIVATE BIOCONAID_PYTHON="${BIOCONAID_PYTHON}")
target_link_libraries(bioconaid_bench PRIVATE bioconaid_client bioconaid_console bioconaid_server SQLite::SQLite3 bioconaid_formats
                      bioconaid_test_support benchmark::benchmark Boost::headers fmt::fmt)
add_dependencies(bioconaid_bench bioconaid)
