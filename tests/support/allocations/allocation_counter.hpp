#pragma once

#include <cstddef>

namespace bioconaid::testing {

/// Calls to operator new on this thread so far. Link bioconaid_allocation_counter, which replaces the operator.
std::size_t allocations_on_this_thread();

}  // namespace bioconaid::testing
