#pragma once

#include <string>

#include "sortie/report/sortie_view.hpp"

namespace bioconaid::sortie {

/// Makes one HTML page that has no script and loads nothing. It is under 4 MB for a sortie of any length.
std::string report(const SortieView& view);

/// Makes such a page to compare two sorties.
std::string report(const SortieView& first, const SortieView& second);

}  // namespace bioconaid::sortie
