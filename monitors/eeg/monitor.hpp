#pragma once

#include "monitors/monitor.hpp"

namespace bioconaid::monitors::eeg {

/// Makes the live EEG monitor. It shows the bands and spectra of the newest epoch. A classifier adds the state and the
/// drowsiness warning, and a baseline adds the departures from it. The options are leads, epoch_s, reject_uv,
/// classifier and baseline. The last two hold the text of their files.
[[nodiscard]] std::unique_ptr<Monitor> make_monitor(const Setup& setup);

}  // namespace bioconaid::monitors::eeg
