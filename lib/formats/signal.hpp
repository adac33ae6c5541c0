#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "lib/formats/options.hpp"

namespace bioconaid::formats {

struct SignalOptions : FileOptions {
  /// Names, or numbers from 1 among the signals, in the order wanted. Empty means every signal. A counter, time,
  /// digital or marker column is no signal, and comes only by name. Part of a name will do if it fits only one.
  std::vector<std::string> channels;
  /// False lets a table have no rate, as RR intervals or a hypnogram do; `Signal::rate_hz` is then 0.
  bool needs_rate = true;
};

/// Evenly spaced, finite samples. Missing ones are filled in, and marked by a "gap" annotation.
struct Signal {
  std::string name;
  std::string unit;  ///< As the file spells it, but "u" for micro; "counts" for raw converter values; empty if unknown.
  double rate_hz = 0;
  std::vector<double> samples;
  int bits = 0;  ///< Of the converter, where the samples are raw counts and the file says.
};

struct Annotation {
  double time_s = 0;  ///< From the first sample.
  double duration_s = 0;
  std::string
      text;  ///< For WFDB, the mnemonic ("N", "V", "+"), then a space and its note; a comment is its note alone.
  bool beat = false;  ///< A WFDB heartbeat label.
};

struct Recording {
  std::string format;
  std::vector<Signal> signals;
  std::vector<Annotation> annotations;
  std::vector<std::string> other_channels;  ///< The columns that come only by name.
  double start_s = 0;  ///< What a table's time column says at the first sample, such as -0.5 before a stimulus.
  Notes notes;
};

/// Reads a table, EDF, BDF, a WFDB record (by its .hea, its .dat or its bare name) or a WFDB annotation file.
/// The path may be a pipe, or "-" for standard input. Bad input throws std::invalid_argument.
Recording read_signals(const std::filesystem::path& path, const SignalOptions& options = {});

/// The same for a table, EDF or BDF in memory. `name` is for messages. For WFDB see wfdb.hpp.
Recording parse_signals(std::string_view bytes, const std::string& name, const SignalOptions& options = {});

}  // namespace bioconaid::formats
