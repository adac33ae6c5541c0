#pragma once

#include "recording/lines.hpp"
#include "recording/signal.hpp"

namespace bioconaid::recording {

/// The signals of a text table, with or without a recording program's header.
Recording read_signal_table(LineReader lines, const SignalOptions& options);

}  // namespace bioconaid::recording
