#pragma once

#include <string>

#include "sortie/report/take.hpp"

namespace bioconaid::sortie {

/// One HTML page with no script and nothing to load, under 4 MB for a sortie of any length.
std::string report(const Take& take);

/// The same, comparing two.
std::string report(const Take& first, const Take& second);

}  // namespace bioconaid::sortie
