find_package(fmt REQUIRED)

# These parsers sit in libraries that bring gRPC along, which fuzzing has no use for.
set(parsers server/server_settings.cpp server/console/host_check.cpp)
foreach(decoder decoder fields dcs flightgear jsbsim xplane)
  list(APPEND parsers client_stub/bridges/${decoder}.cpp)
endforeach()
list(TRANSFORM parsers PREPEND ${PROJECT_SOURCE_DIR}/)

if(BIOCONAID_SANITIZE MATCHES fuzzer)
  add_executable(bioconaid_fuzz fuzzers.cpp ${parsers})
  target_link_options(bioconaid_fuzz PRIVATE -fsanitize=fuzzer)
else()
  add_library(bioconaid_fuzz OBJECT EXCLUDE_FROM_ALL fuzzers.cpp)  # So that it is linted.
endif()
bioconaid_compile_options(bioconaid_fuzz)
set_target_properties(bioconaid_fuzz PROPERTIES UNITY_BUILD OFF)
target_link_libraries(bioconaid_fuzz PRIVATE bioconaid_config bioconaid_emg bioconaid_monitors bioconaid_recording bioconaid_sortie fmt::fmt)
