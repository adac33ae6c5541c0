#pragma once

#include <span>

#include "monitors/eeg/epoch_cutter.hpp"
#include "monitors/eeg/stored.hpp"

namespace bioconaid::monitors::eeg {

/// The report's lumped mean. Each group weighs the same, so a long recording does not stand for a whole population.
/// Throws std::invalid_argument for fewer than two clean epochs.
[[nodiscard]] Baseline make_baseline(std::span<const EpochGroup> groups, const Montage& montage, double epoch_s);

struct Departure {
  Measure measure;
  double value = 0;
  double change = 0;
  double z = missing;  ///< The change in the baseline's deviations.
};

/// How the mean of some clean epochs departs, in every measure that both the montage and the baseline have.
[[nodiscard]] std::vector<Departure> departures(std::span<const Epoch* const> epochs, const Montage& montage,
                                                const Baseline& baseline);

}  // namespace bioconaid::monitors::eeg
