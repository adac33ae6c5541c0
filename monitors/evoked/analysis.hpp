#pragma once

#include "monitors/input.hpp"
#include "monitors/options.hpp"
#include "monitors/result.hpp"

namespace bioconaid::monitors::evoked {

struct Findings {
  Result result;  ///< Its figure shows the waves.
  plot::Figure shift_figure;
};

/// The analysis of Matson 1990 (NBDL-89R001), with the additions that Matson proposes. Stimuli come from a marker
/// channel, or else from the annotations. It takes the live monitor's options, event_s and difference (docs/evoked.md).
/// Bad input throws std::invalid_argument.
[[nodiscard]] Findings analyze(const Input& input, const Options& options);

}  // namespace bioconaid::monitors::evoked
