#pragma once

#include <cstdint>

#include "models/person.hpp"

namespace bioconaid::centrifuge {

/// A pilot from a population whose relaxed tolerances spread as those of Cochran et al. 1954.
models::Person draw_pilot(std::uint64_t seed);

}  // namespace bioconaid::centrifuge
