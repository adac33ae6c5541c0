#pragma once

#include <filesystem>

#include "sortie/store/reader.hpp"

namespace bioconaid::sortie {

/// Writes the main quantities, the state and every sampled signal as EDF+, with actions and episodes as annotations.
/// EDF has no missing values, so a gap repeats the last value and is annotated "gap". The whole sortie is in memory.
void export_edf(const Reader& reader, const std::filesystem::path& path);

}  // namespace bioconaid::sortie
