#pragma once

#include "recording/input.hpp"
#include "recording/signal.hpp"

namespace bioconaid::recording {

/// Reads EDF, EDF+ and their 24-bit BDF forms (Kemp et al. 1992; Kemp and Olivan 2003).
///
/// libedf is not used here because it refuses EDF+D and files that were cut short, and reads only from a path that it
/// can seek in. The tests check this reader against it on the files that it accepts.
Recording read_edf(Input input, const SignalOptions& options);

}  // namespace bioconaid::recording
