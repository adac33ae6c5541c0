#pragma once

#include "models/setup.hpp"
#include "plot/figure.hpp"

namespace bioconaid::validation {

/// The G-time tolerance curves of both models, relaxed and protected, with the human points on them.
plot::Figure tolerance_curves(const models::Setup& setup);

}  // namespace bioconaid::validation
