#pragma once

#include <string>

#include "monitors/input.hpp"
#include "recording/profile.hpp"
#include "recording/signal.hpp"

namespace bioconaid::cli {

/// What to read for an analysis, and how to split it.
struct InputRequest {
  std::string kind;  ///< The monitor whose signals are taken from a sortie, unless channels are named.
  recording::SignalOptions signal;
  /// Columns such as "marker" or "class", which are no signals: any that the file has come after its signals.
  std::vector<std::string> extra_channels;
  std::string by;  ///< "marks", "plateaus", or empty for whichever of the two files is given.
  std::string marks_file;
  std::string profile_file;
  recording::ProfileOptions profile;
};

/// Reads a signal file or a sortie, with its marks and G. Notes go to standard error.
monitors::Input read_input(const std::string& file, const InputRequest& request);

/// Reads a text file of marks, or the annotations of an EDF+ or WFDB file.
std::vector<monitors::Mark> read_marks(const std::string& file);

}  // namespace bioconaid::cli
