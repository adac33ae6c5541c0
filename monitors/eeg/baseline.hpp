#pragma once

#include <span>

#include "monitors/eeg/epoch_cutter.hpp"
#include "monitors/eeg/stored.hpp"

namespace bioconaid::monitors::eeg {

/// Computes the "lumped mean" of Adey, Kado and Walter (NASA CR-74716). Each group has the same weight, so that one
/// long recording does not dominate. Throws std::invalid_argument if there are fewer than two clean epochs.
[[nodiscard]] Baseline make_baseline(std::span<const EpochGroup> groups, const Montage& montage, double epoch_s);

struct Departure {
  Measure measure;
  double value = 0;
  double change = 0;
  double z = missing;  ///< The change, in standard deviations of the baseline.
};

/// Compares the mean of some clean epochs with the baseline, in every measure that both have.
[[nodiscard]] std::vector<Departure> departures(std::span<const Epoch* const> epochs, const Montage& montage,
                                                const Baseline& baseline);

}  // namespace bioconaid::monitors::eeg
