#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "lib/formats/options.hpp"

namespace bioconaid::formats {

struct SignalOptions : FileOptions {
  /// The channels to read, in order, each by name or by its number from 1 among the signals. Empty means every signal.
  /// A counter, time, digital or marker column is read only if it is named. Part of a name is enough if it fits only
  /// one.
  std::vector<std::string> channels;
  /// If false, a table may have no rate, like a list of heartbeat intervals. `Signal::rate_hz` is then 0.
  bool needs_rate = true;
};

/// Evenly spaced, finite samples. Missing ones are filled in, and marked by a "gap" annotation.
struct Signal {
  std::string name;
  std::string unit;  ///< As the file spells it, but "u" for micro; "counts" for raw converter values; empty if unknown.
  double rate_hz = 0;
  std::vector<double> samples;
  int bits = 0;  ///< The converter's resolution, if the samples are raw counts and the file states it.
};

struct Annotation {
  double time_s = 0;  ///< From the first sample.
  double duration_s = 0;
  /// For WFDB, the mnemonic (such as "N") followed by a space and its note. A WFDB comment has only the note.
  std::string text;
  bool beat = false;  ///< A WFDB heartbeat label.
};

struct Recording {
  std::string format;
  std::vector<Signal> signals;
  std::vector<Annotation> annotations;
  std::vector<std::string> other_channels;  ///< The columns that are read only if they are named.
  double start_s = 0;  ///< What a table's time column says at the first sample, such as -0.5 before a stimulus.
  Notes notes;
};

/// Reads a table, EDF, BDF, a WFDB record (by its .hea, its .dat or its bare name) or a WFDB annotation file.
/// The path may be a pipe, or "-" for standard input. Bad input throws std::invalid_argument.
Recording read_signals(const std::filesystem::path& path, const SignalOptions& options = {});

/// The same for a table, EDF or BDF in memory. `name` is for messages. For WFDB see wfdb.hpp.
Recording parse_signals(std::string_view bytes, const std::string& name, const SignalOptions& options = {});

}  // namespace bioconaid::formats
