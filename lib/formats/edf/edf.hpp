#pragma once

#include "lib/formats/byte_reader.hpp"
#include "lib/formats/signal.hpp"

namespace bioconaid::formats {

/// Reads EDF, EDF+ and their 24-bit BDF forms (Kemp et al. 1992; Kemp and Olivan 2003).
///
/// libedf is not used here because it refuses EDF+D and some published EDF+C files, clips values to the range in the
/// header, and reads only from a path. The tests check this reader against it on the files where it copes.
Recording read_edf(ByteReader input, const SignalOptions& options);

}  // namespace bioconaid::formats
