#pragma once

#include <span>
#include <string>
#include <vector>

#include "emg/format.hpp"

namespace bioconaid::emg {

/// A signal of a file, which may or may not be EMG.
struct RecordedSignal {
  std::string name;
  std::string unit;
  double rate_hz = 0.0;
  std::span<const double> samples;
};

struct ChosenSignals {
  Format format;
  std::vector<double> values;      ///< Interleaved.
  std::vector<std::string> notes;  ///< What was taken and what was passed over.
};

/// Interleaves the channels that are EMG: all if the user `named` them; otherwise those called EMG; otherwise those in
/// volts or counts whose names say nothing else. Throws std::invalid_argument if that is none, or makes no Format.
[[nodiscard]] ChosenSignals choose_signals(std::span<const RecordedSignal> signals, bool named);

/// The same for any range of things with the members of RecordedSignal, such as the signals of a recording.
template <typename Signals>
[[nodiscard]] ChosenSignals choose_signals_of(const Signals& signals, bool named) {
  std::vector<RecordedSignal> views;
  views.reserve(signals.size());
  for (const auto& signal : signals) views.push_back({signal.name, signal.unit, signal.rate_hz, signal.samples});
  return choose_signals(views, named);
}

}  // namespace bioconaid::emg
