#pragma once

#include "monitors/input.hpp"

namespace bioconaid::monitors::evoked {

/// Turns a table with a trial in each column into one signal, trial after trial, with a "stimulus" annotation
/// `stimulus_s` after the start of each and a gap between them.
void unfold_trials(Input& input, double stimulus_s);

/// Whether a table's time starts before zero, and nothing else in it tells of a stimulus.
[[nodiscard]] bool looks_like_trials(const Input& input);

}  // namespace bioconaid::monitors::evoked
