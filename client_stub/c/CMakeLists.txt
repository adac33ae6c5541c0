include(built_in_settings.cmake)
bioconaid_write_built_in_settings(${CMAKE_CURRENT_BINARY_DIR}/built_in_settings.inc)

add_library(bioconaid_c OBJECT cockpit.cpp functions.cpp in_process.cpp structs.cpp)
bioconaid_compile_options(bioconaid_c)
file(GLOB headers CONFIGURE_DEPENDS *.hpp include/*.h ../shader/*.hpp ../*.hpp)
bioconaid_offer_headers(bioconaid_c ${headers})
target_link_libraries(bioconaid_c PUBLIC bioconaid_models)
target_include_directories(bioconaid_c PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
target_compile_definitions(bioconaid_c PRIVATE BIOCONAID_VERSION="${PROJECT_VERSION}")
if(WIN32)
  target_compile_definitions(bioconaid_c PRIVATE "BIOCONAID_API=__declspec(dllexport)")
else()
  target_compile_definitions(bioconaid_c PRIVATE "BIOCONAID_API=__attribute__((visibility(\"default\")))")
endif()

# The shared library bioconaid::NAME, from the C functions, `source` and `library`.
function(bioconaid_c_library name source library)
  set(target bioconaid_${name})
  add_library(${target} SHARED ${source})
  add_library(bioconaid::${name} ALIAS ${target})
  bioconaid_compile_options(${target})
  target_link_libraries(${target} PRIVATE bioconaid_c ${library})
  # A host gets the one header, and is not asked for C++20. The structs grow in place, so SOVERSION stays 1.
  set_target_properties(${target} PROPERTIES
    INTERFACE_INCLUDE_DIRECTORIES $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
    INTERFACE_COMPILE_FEATURES ""
    SOVERSION 1)
  if(MINGW)
    # One file to ship, and a .def from which Visual Studio's `lib` makes an import library.
    set_target_properties(${target} PROPERTIES PREFIX "")
    target_link_options(${target} PRIVATE -static LINKER:--output-def,${CMAKE_CURRENT_BINARY_DIR}/${target}.def)
  elseif(NOT APPLE)
    # Hidden visibility alone still exports the standard library's templates.
    target_link_options(${target} PRIVATE
      LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/exports.map LINKER:--as-needed)
    set_target_properties(${target} PROPERTIES LINK_DEPENDS ${CMAKE_CURRENT_SOURCE_DIR}/exports.map)
  endif()
endfunction()

bioconaid_c_library(local no_server.cpp bioconaid_models)

if(BIOCONAID_REMOTE)
  bioconaid_c_library(remote on_server.cpp bioconaid_client)
  # gRPC's threads outlive its last channel, and its globals may point at our copies of its inline code. So dlclose
  # leaves this library mapped, and the next dlopen finds it again.
  target_link_options(bioconaid_remote PRIVATE LINKER:-z,nodelete)
endif()
