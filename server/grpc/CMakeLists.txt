set(out ${CMAKE_CURRENT_BINARY_DIR}/generated)
set(health ${out}/server/grpc/health)
file(MAKE_DIRECTORY ${out})
add_custom_command(OUTPUT ${health}.pb.cc ${health}.pb.h ${health}.grpc.pb.cc ${health}.grpc.pb.h
  COMMAND ${Protobuf_PROTOC_EXECUTABLE} --cpp_out=${out} --grpc_out=${out}
          --plugin=protoc-gen-grpc=${GRPC_CPP_PLUGIN} server/grpc/health.proto
  WORKING_DIRECTORY ${PROJECT_SOURCE_DIR} DEPENDS health.proto VERBATIM)
add_custom_target(bioconaid_health_sources DEPENDS ${health}.pb.h)
add_dependencies(bioconaid_proto_sources bioconaid_health_sources)

find_package(OpenSSL REQUIRED)
bioconaid_library(grpc
  PUBLIC bioconaid_api
  PRIVATE bioconaid_system Boost::headers OpenSSL::SSL spdlog::spdlog ${GRPC_REFLECTION})
target_sources(bioconaid_grpc PRIVATE ${health}.pb.cc ${health}.grpc.pb.cc)
target_include_directories(bioconaid_grpc SYSTEM PRIVATE ${out})
set_source_files_properties(${health}.pb.cc ${health}.grpc.pb.cc PROPERTIES COMPILE_OPTIONS "-w;-O0")
