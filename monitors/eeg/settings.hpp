#pragma once

#include <optional>

#include "monitors/eeg/epoch_cutter.hpp"
#include "monitors/eeg/stored.hpp"

namespace bioconaid::monitors::eeg {

/// What the options settle, the same live and offline.
struct Settings {
  Montage montage;
  EpochRule rule;
  std::optional<Classifier> classifier;
  std::optional<Baseline> baseline;

  /// Reads leads, epoch_s and reject_uv, and classifier and baseline as JSON text.
  static Settings read(std::span<const Channel> channels, OptionReader& options);
};

/// The place of each of `wanted` in `list`, where it has one.
[[nodiscard]] std::vector<std::optional<std::size_t>> indices_of(std::span<const Measure> wanted,
                                                                 std::span<const Measure> list);

}  // namespace bioconaid::monitors::eeg
