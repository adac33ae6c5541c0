#pragma once

#include <string>

#include "models/setup.hpp"
#include "sortie/summary.hpp"

namespace bioconaid::replay {

/// The model, pilot, suit and straining, on one line.
std::string describe(const models::Setup& setup);

/// The extremes of a flight and its events, a line each.
std::string describe(const sortie::Summary& summary);

}  // namespace bioconaid::replay
