#pragma once

#include <span>
#include <vector>

#include "sortie/tick.hpp"

namespace bioconaid::sortie {

/// A number that a tick holds, under the name that charts and exports give it.
struct Quantity {
  const char* name;
  const char* unit;
  double (*of)(const Tick&);  ///< NaN where the tick has none.
};

/// Those of the timeline and of EDF+.
std::span<const Quantity> main_quantities();
/// Those that CSV has besides.
std::span<const Quantity> further_quantities();

/// The lowest and the highest of each main quantity in turn.
std::vector<float> extremes(std::span<const Tick> ticks);

}  // namespace bioconaid::sortie
