#pragma once

#include "monitors/input.hpp"
#include "monitors/options.hpp"
#include "monitors/result.hpp"

namespace bioconaid::monitors::reg {

/// Plays a whole recording through the live monitor. It takes that monitor's options, r0_ohm, head_cm and plot_of.
/// Throws std::invalid_argument for bad input.
[[nodiscard]] Result analyze(const Input& input, Options options = {});

}  // namespace bioconaid::monitors::reg
