#pragma once

#include "monitors/monitor.hpp"

namespace bioconaid::monitors::evoked {

/// Shows the newest average of the first lead, its peaks, and its latency shift from the baseline. Stimuli come from
/// a marker channel, which a sortie keeps to the sample, or from `add_event`. docs/evoked.md has the options.
[[nodiscard]] std::unique_ptr<Monitor> make_monitor(const Setup& setup);

}  // namespace bioconaid::monitors::evoked
