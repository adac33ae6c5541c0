find_package(Boost 1.74 REQUIRED)
find_package(fmt REQUIRED)
find_package(spdlog REQUIRED)
find_package(prometheus-cpp REQUIRED)
find_library(GRPC_REFLECTION grpc++_reflection REQUIRED)

add_subdirectory(cockpits)
add_subdirectory(api)
add_subdirectory(grpc)
add_subdirectory(console)

bioconaid_library(server
  PUBLIC bioconaid_api bioconaid_config
  PRIVATE bioconaid_grpc bioconaid_console bioconaid_formats bioconaid_system spdlog::spdlog prometheus-cpp::core)
