#pragma once

#include <string>
#include <vector>

#include "sortie/store/reader.hpp"

namespace bioconaid::sortie {

/// Lists the counts that are not 0, such as "1.25 s of flight, 300 samples and 1 action".
std::string losses_text(const Losses& losses, double tick_hz);

/// Says in sentences that a sortie is unfinished, what it lacks, and which of its inputs were not believed. The list
/// is empty for a sound one.
std::vector<std::string> missing_parts(const Reader& reader);

/// For a command that is about to use a sortie: returns `missing_parts` as notes that name the file. Throws
/// std::invalid_argument if the sortie has no ticks, since an empty result would pass for a flight without events.
[[nodiscard]] std::vector<std::string> check_completeness(const Reader& reader);

}  // namespace bioconaid::sortie
