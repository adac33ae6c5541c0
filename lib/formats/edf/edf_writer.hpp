#pragma once

#include <ctime>
#include <filesystem>
#include <optional>

#include "lib/formats/signal.hpp"

namespace bioconaid::formats {

/// Writes signals and annotations as continuous EDF+, each signal scaled to 16 bits over its own range.
/// Names are cut to EDF's 16 characters and units to 8. The last data record is padded with each signal's last value.
/// A new file is private to its owner. `start` is written as UTC. Throws std::invalid_argument for what EDF cannot
/// hold, std::runtime_error if writing fails.
void write_edf(const std::filesystem::path& path, const Recording& recording, std::optional<std::time_t> start = {});

}  // namespace bioconaid::formats
