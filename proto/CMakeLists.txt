find_package(Protobuf REQUIRED)
find_package(PkgConfig REQUIRED)
# Debian's gRPC CMake package insists on plug-ins and libraries that its -dev package does not bring.
# pkg-config is called directly, because pkg_check_modules would call it twenty times and each call takes a second.
add_library(bioconaid_grpc_libraries INTERFACE IMPORTED GLOBAL)
foreach(kind cflags libs)
  if(NOT DEFINED BIOCONAID_GRPC_${kind})
    execute_process(COMMAND ${PKG_CONFIG_EXECUTABLE} --${kind} grpc++ protobuf OUTPUT_VARIABLE flags COMMAND_ERROR_IS_FATAL ANY)
    separate_arguments(flags UNIX_COMMAND "${flags}")
    set(BIOCONAID_GRPC_${kind} "${flags}" CACHE INTERNAL "From pkg-config")
  endif()
endforeach()
target_compile_options(bioconaid_grpc_libraries INTERFACE ${BIOCONAID_GRPC_cflags})
target_link_libraries(bioconaid_grpc_libraries INTERFACE ${BIOCONAID_GRPC_libs})
find_program(GRPC_CPP_PLUGIN grpc_cpp_plugin REQUIRED)

file(GLOB all_protos RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} CONFIGURE_DEPENDS bioconaid/v1/*.proto)

# Defines the library bioconaid_NAME from messages.cpp and from `protos`, generated into `folder` with `cpp_options`.
function(bioconaid_proto_library name folder cpp_options protos)
  set(out ${CMAKE_CURRENT_BINARY_DIR}/${folder})
  file(MAKE_DIRECTORY ${out})
  foreach(proto IN LISTS protos)
    string(REPLACE ".proto" "" stem ${out}/${proto})
    set(outputs ${stem}.pb.cc ${stem}.pb.h)
    set(flags --cpp_out=${cpp_options}${out})
    if(proto MATCHES "_service.proto$")
      list(APPEND outputs ${stem}.grpc.pb.cc ${stem}.grpc.pb.h)
      list(APPEND flags --grpc_out=${out} --plugin=protoc-gen-grpc=${GRPC_CPP_PLUGIN})
    endif()
    add_custom_command(OUTPUT ${outputs} COMMAND protobuf::protoc ${flags} ${proto}
      WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR} DEPENDS ${protos} VERBATIM)
    list(APPEND generated ${outputs})
  endforeach()
  add_custom_target(bioconaid_${name}_sources DEPENDS ${generated})

  bioconaid_library(${name} PUBLIC bioconaid_models $<BUILD_INTERFACE:bioconaid_grpc_libraries>)
  target_sources(bioconaid_${name} PRIVATE ${generated})
  add_dependencies(bioconaid_${name} bioconaid_${name}_sources)
  target_include_directories(bioconaid_${name} SYSTEM PUBLIC $<BUILD_INTERFACE:${out}>)
  if(cpp_options STREQUAL "lite:")
    target_compile_options(bioconaid_${name} PRIVATE -w)  # The other library reports the warnings of messages.cpp.
    return()
  endif()
  # Ordinary generated files use the same file-local names, so they cannot share a unity source.
  set_source_files_properties(${generated} PROPERTIES COMPILE_OPTIONS -w SKIP_UNITY_BUILD_INCLUSION ON)
  list(FILTER generated INCLUDE REGEX "grpc.pb.cc$")
  # The gRPC stubs only set up calls, and optimising them would take three times as long as compiling them.
  set_source_files_properties(${generated} PROPERTIES COMPILE_OPTIONS "-w;-O0")
endfunction()

# The client goes into other people's programs. Ordinary generated code registers its .proto files with protobuf, which
# aborts a host that has compiled the same files or loads the client twice. Lite code registers nothing, and the two
# namespaces are renamed so that it links beside the ordinary code.
set(client_protos ${all_protos})
list(FILTER client_protos EXCLUDE REGEX sortie_service)
bioconaid_proto_library(proto_lite lite "lite:" "${client_protos}")
target_compile_definitions(bioconaid_proto_lite PUBLIC $<BUILD_INTERFACE:v1=v1_lite> $<BUILD_INTERFACE:proto=proto_lite>)

if(BIOCONAID_PROGRAM)
  bioconaid_proto_library(proto generated "" "${all_protos}")
  add_dependencies(bioconaid_proto_sources bioconaid_proto_lite_sources)
endif()
