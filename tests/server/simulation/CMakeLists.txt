find_package(Boost REQUIRED)
find_package(fmt REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(simulation ${sources})
bioconaid_compile_options(simulation)
set_target_properties(simulation PROPERTIES UNITY_BUILD ON)
target_link_libraries(simulation PRIVATE bioconaid_cockpits Boost::headers fmt::fmt)

# Under a sanitizer each seed takes fifty times as long.
set(seeds 1000)
if(BIOCONAID_SANITIZE)
  set(seeds 20)
endif()
add_test(NAME simulation COMMAND simulation 1 ${seeds})
set_tests_properties(simulation PROPERTIES LABELS simulation TIMEOUT 600)
