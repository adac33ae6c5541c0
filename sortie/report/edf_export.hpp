#pragma once

#include <filesystem>

#include "sortie/store/reader.hpp"

namespace bioconaid::sortie {

/// Writes the main quantities, the state and every sampled signal as EDF+, with actions and episodes as annotations.
/// EDF has no missing values, so the last known one is held, under a "gap" annotation. The sortie is held in memory.
void export_edf(const Reader& reader, const std::filesystem::path& path);

}  // namespace bioconaid::sortie
