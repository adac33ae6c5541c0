#pragma once

#include <span>
#include <string>
#include <vector>

#include "monitors/eeg/epoch_cutter.hpp"
#include "monitors/eeg/stored.hpp"
#include "monitors/result.hpp"

namespace bioconaid::monitors::eeg {

struct TrainingRule {
  std::size_t max_measures = 4;
  /// By default, the states with "drows" or "sleep" in their name.
  std::vector<std::string> drowsy_states;
};

/// Stepwise linear discriminant analysis, with a state for each label. It adds the tables "selection", "held_out" and
/// "confusion" to `result`. Throws std::invalid_argument unless two or more states have five clean epochs each.
[[nodiscard]] Classifier train(std::span<const EpochGroup> groups, const Montage& montage, double epoch_s,
                               const TrainingRule& rule, Result& result);

}  // namespace bioconaid::monitors::eeg
