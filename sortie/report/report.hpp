#pragma once

#include <string>

#include "sortie/report/sortie_view.hpp"

namespace bioconaid::sortie {

/// One HTML page with no script and nothing to load, under 4 MB for a sortie of any length.
std::string report(const SortieView& view);

/// The same, comparing two.
std::string report(const SortieView& first, const SortieView& second);

}  // namespace bioconaid::sortie
