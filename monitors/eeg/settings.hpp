#pragma once

#include <optional>

#include "monitors/eeg/epoch_cutter.hpp"
#include "monitors/eeg/stored.hpp"

namespace bioconaid::monitors::eeg {

/// The settings that the live monitor and the analysis of a file share.
struct Settings {
  Montage montage;
  EpochRule rule;
  std::optional<Classifier> classifier;
  std::optional<Baseline> baseline;

  /// Reads leads, epoch_s and reject_uv, and classifier and baseline as JSON text.
  static Settings read(std::span<const Channel> channels, OptionReader& options);
};

/// Returns the index in `list` of each wanted measure, or nothing for one that is not there.
[[nodiscard]] std::vector<std::optional<std::size_t>> indices_of(std::span<const Measure> wanted,
                                                                 std::span<const Measure> list);

}  // namespace bioconaid::monitors::eeg
