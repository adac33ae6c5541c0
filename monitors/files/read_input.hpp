#pragma once

#include <string>

#include "lib/formats/profile.hpp"
#include "lib/formats/signal.hpp"
#include "monitors/input.hpp"

namespace bioconaid::monitors {

using ShowNotes = void (*)(const formats::Notes& notes);

/// What to read for an analysis, and how to split it.
struct InputRequest {
  std::string kind;  ///< The monitor whose signals are taken from a sortie, unless channels are named.
  formats::SignalOptions signal;
  /// Further columns to read, such as "marker" or "class". Those that the file has are placed after its signals.
  std::vector<std::string> extra_channels;
  std::string by;  ///< "marks", "plateaus", or empty for whichever of the two files is given.
  std::string marks_file;
  std::string profile_file;
  formats::ProfileOptions profile;
  ShowNotes show_notes = nullptr;  ///< Must be set. It receives what the readers assumed, converted or skipped.
};

/// Reads a signal file or a sortie, with its marks and G.
Input read_input(const std::string& file, const InputRequest& request);

/// Reads a text file of marks, or the annotations of an EDF+ or WFDB file.
std::vector<Mark> read_marks(const std::string& file, ShowNotes show_notes);

}  // namespace bioconaid::monitors
