#pragma once

#include <span>
#include <string>
#include <vector>

#include "emg/format.hpp"

namespace bioconaid::emg {

/// One signal of a recorded file, which may or may not be EMG.
struct RecordedSignal {
  std::string name;
  std::string unit;
  double rate_hz = 0.0;
  std::span<const double> samples;
};

struct ChosenSignals {
  Format format;
  std::vector<double> values;      ///< Interleaved.
  std::vector<std::string> notes;  ///< Which signals were chosen and which were not.
};

/// Chooses the signals that are EMG, and interleaves them. If the user `named` the signals, it takes them all.
/// Otherwise it takes those with "EMG" in their names or, failing that, those in volts or counts whose names suggest
/// nothing else. Throws std::invalid_argument if it finds none, or if they do not make a valid Format.
[[nodiscard]] ChosenSignals choose_signals(std::span<const RecordedSignal> signals, bool named);

/// Does the same for any range of structs with the members of RecordedSignal, such as the signals of a recording.
template <typename Signals>
[[nodiscard]] ChosenSignals choose_signals_of(const Signals& signals, bool named) {
  std::vector<RecordedSignal> views;
  views.reserve(signals.size());
  for (const auto& signal : signals) views.push_back({signal.name, signal.unit, signal.rate_hz, signal.samples});
  return choose_signals(views, named);
}

}  // namespace bioconaid::emg
