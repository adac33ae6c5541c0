#pragma once

#include <span>

#include "lib/plot/figure.hpp"
#include "monitors/eeg/state_tracker.hpp"
#include "monitors/input.hpp"

namespace bioconaid::monitors::eeg {

/// G, the time-frequency maps of the first four leads, band power, coherence and drowsiness, over time.
[[nodiscard]] plot::Figure draw(const Input& input, std::span<const Epoch> epochs,
                                std::span<const Classification> classifications, const Montage& montage);

}  // namespace bioconaid::monitors::eeg
