#pragma once

#include "monitors/monitor.hpp"

namespace bioconaid::monitors::eeg {

/// Shows the newest epoch's bands and spectra; with a classifier, its state and the drowsiness warning; with a
/// baseline, its departures. Options: leads, epoch_s, reject_uv, and classifier and baseline as the text of their
/// files.
[[nodiscard]] std::unique_ptr<Monitor> make_monitor(const Setup& setup);

}  // namespace bioconaid::monitors::eeg
