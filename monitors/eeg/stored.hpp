#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "lib/dsp/discriminant.hpp"
#include "monitors/eeg/montage.hpp"

// What is learnt from one recording and kept for others, as JSON. docs/eeg.md has the formats.
namespace bioconaid::monitors::eeg {

struct Classifier {
  double epoch_s = 0;
  std::vector<std::string> states;
  std::vector<std::string> drowsy_states;
  std::vector<Measure> measures;
  dsp::Discriminant discriminant;  ///< Its features are `measures`, and it has a class for each state.
};

struct Baseline {
  double epoch_s = 0;
  std::size_t epochs = 0;
  std::vector<Measure> measures;
  std::vector<double> means;
  std::vector<double> deviations;  ///< The standard deviations from epoch to epoch.
};

[[nodiscard]] std::string to_json(const Classifier& classifier);
[[nodiscard]] std::string to_json(const Baseline& baseline);

/// Text that is damaged, of another kind or from a later version throws std::invalid_argument.
[[nodiscard]] Classifier parse_classifier(std::string_view json);
[[nodiscard]] Baseline parse_baseline(std::string_view json);

}  // namespace bioconaid::monitors::eeg
