#pragma once

#include "lib/plot/figure.hpp"
#include "models/setup.hpp"

namespace bioconaid::centrifuge {

/// The G-time tolerance curves of both models, relaxed and protected, with the human points on them.
plot::Figure tolerance_curves(const models::Setup& setup);

}  // namespace bioconaid::centrifuge
