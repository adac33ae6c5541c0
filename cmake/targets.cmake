# How every target of the project is compiled.

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_VISIBILITY_INLINES_HIDDEN ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_UNITY_BUILD_BATCH_SIZE 0)

if(BIOCONAID_SANITIZE)
  add_compile_options(-fsanitize=${BIOCONAID_SANITIZE} -fno-sanitize-recover=all -fno-omit-frame-pointer)
  add_compile_options($<$<CXX_COMPILER_ID:GNU>:-Wno-tsan>)  # About fences inside Asio.
  add_link_options(-fsanitize=${BIOCONAID_SANITIZE})
endif()

function(bioconaid_compile_options target)
  # Fused multiply-adds would make a sortie replay to different results on another processor.
  target_compile_options(${target} PRIVATE -ffp-contract=off
    -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wno-sign-conversion -Wno-missing-field-initializers
    $<$<CXX_COMPILER_ID:GNU>:-Wno-restrict>  # GCC 12 reports std::string concatenation (bug 105329).
    $<$<CXX_COMPILER_ID:GNU>:-Wno-subobject-linkage>  # In a unity build it takes every source for a header.
    $<$<BOOL:${BIOCONAID_WERROR}>:-Werror>)
  target_compile_features(${target} PUBLIC cxx_std_20)
endfunction()

# bioconaid_library(NAME [SUBFOLDERS ...] [PUBLIC libraries...] [PRIVATE libraries...])
# The static library bioconaid_NAME, from every source in the current folder and the subfolders named.
function(bioconaid_library name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SUBFOLDERS;PUBLIC;PRIVATE")
  list(TRANSFORM arg_SUBFOLDERS APPEND "/*.?pp")
  file(GLOB sources CONFIGURE_DEPENDS *.?pp ${arg_SUBFOLDERS})
  add_library(bioconaid_${name} STATIC ${sources})
  bioconaid_compile_options(bioconaid_${name})
  list(FILTER sources INCLUDE REGEX "hpp$")
  bioconaid_offer_headers(bioconaid_${name} ${sources})
  target_link_libraries(bioconaid_${name} PUBLIC ${arg_PUBLIC} PRIVATE ${arg_PRIVATE})
endfunction()

# bioconaid_embed(TARGET FUNCTION FILES...)
# Builds files into TARGET. Declare `std::span<const std::pair<std::string_view, std::string_view>> FUNCTION()`
# to get each file's name (relative to the current folder, or the bare name if elsewhere) and its bytes.
function(bioconaid_embed target function)
  string(MAKE_C_IDENTIFIER ${function} stem)
  set(output ${CMAKE_CURRENT_BINARY_DIR}/${stem}.cpp)
  add_custom_command(OUTPUT ${output}
    COMMAND ${CMAKE_COMMAND} -Dfunction=${function} -Doutput=${output} -Dbase=${CMAKE_CURRENT_SOURCE_DIR}
            "-Dfiles=${ARGN}" -P ${PROJECT_SOURCE_DIR}/cmake/embed.cmake
    DEPENDS ${ARGN} ${PROJECT_SOURCE_DIR}/cmake/embed.cmake
    VERBATIM)
  target_sources(${target} PRIVATE ${output})
  set_source_files_properties(${output} PROPERTIES
    SKIP_UNITY_BUILD_INCLUSION ON COMPILE_OPTIONS -Wno-overlength-strings)
endfunction()
