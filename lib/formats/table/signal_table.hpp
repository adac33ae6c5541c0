#pragma once

#include "lib/formats/lines.hpp"
#include "lib/formats/signal.hpp"

namespace bioconaid::formats {

/// The signals of a text table, with or without a recording program's header.
Recording read_signal_table(LineReader lines, const SignalOptions& options);

}  // namespace bioconaid::formats
