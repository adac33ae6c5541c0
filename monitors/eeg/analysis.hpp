#pragma once

#include <string>

#include "monitors/input.hpp"
#include "monitors/options.hpp"
#include "monitors/result.hpp"

namespace bioconaid::monitors::eeg {

struct Learn {
  bool classifier = false;
  bool baseline = false;
};

struct Findings {
  Result result;
  std::string classifier_json;  ///< This and `baseline_json` are empty unless `Learn` asked for them.
  std::string baseline_json;
};

/// The analysis of Adey, Kado and Walter (NASA CR-74716). Besides the live monitor's options it takes only, pool,
/// measures and drowsy; see docs/eeg.md. Bad input throws std::invalid_argument.
[[nodiscard]] Findings analyze(const Input& input, const Options& options, Learn learn = {});

}  // namespace bioconaid::monitors::eeg
