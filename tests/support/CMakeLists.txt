bioconaid_library(test_support)
target_compile_definitions(bioconaid_test_support PRIVATE
  BIOCONAID_SOURCE_DIR="${PROJECT_SOURCE_DIR}"
  BIOCONAID_PROGRAM="${PROJECT_BINARY_DIR}/bioconaid"
  BIOCONAID_SHARED_DATA="${BIOCONAID_SHARED_DATA}")

add_library(bioconaid_allocation_counter OBJECT allocations/allocation_counter.cpp)
bioconaid_compile_options(bioconaid_allocation_counter)
