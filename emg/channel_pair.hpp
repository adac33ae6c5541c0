#pragma once

#include <array>
#include <limits>
#include <vector>

#include "emg/filters.hpp"

// The per-sample arithmetic of Chain, without branches, on two channels at a time. Not for use elsewhere.
namespace bioconaid::emg {

/// Two lanes is what SSE2 and NEON both have, so every machine runs the same code and gets the same bits.
using Lanes [[gnu::vector_size(16)]] = double;

inline Lanes both(double value) { return Lanes{value, value}; }
inline Lanes lesser(Lanes a, Lanes b) { return a < b ? a : b; }
inline Lanes greater(Lanes a, Lanes b) { return a > b ? a : b; }
inline Lanes magnitude(Lanes value) { return greater(value, -value); }

/// Filters with each coefficient in both lanes.
struct PairFilters {
  struct Section {
    Lanes b0, b1, b2, a1, a2;
  };

  explicit PairFilters(const Filters& filters) : notch_count(filters.notches.size()) {
    for (const auto* part : {&filters.notches, &filters.band}) {
      for (const auto& s : *part) sections.push_back({both(s.b0), both(s.b1), both(s.b2), both(s.a1), both(s.a2)});
    }
    lag_gain = both(filters.smoothing.front().b0);
    lag_pole = both(-filters.smoothing.front().a1);
  }

  std::vector<Section> sections;
  std::size_t notch_count;
  Lanes lag_gain{};
  Lanes lag_pole{};
};

/// Sums over the samples since the quality was last judged.
struct PairTally {
  Lanes missing{};
  Lanes movement{};
  Lanes on_rail{};
  Lanes hum{};
};

struct ChannelPair {
  static constexpr double unset = std::numeric_limits<double>::infinity();
  /// Beyond any amplifier, and small enough that no filter overflows.
  static constexpr double largest_value = 1e15;

  Lanes offset = both(unset);  ///< The first value, so that ADC counts about mid-scale are no step.
  Lanes previous{};
  Lanes highest{};
  Lanes lowest{};
  Lanes resolution = both(unset);  ///< The smallest change seen.
  Lanes signal{};
  Lanes half_smoothed{};
  Lanes envelope{};
  PairTally tally;
  std::array<dsp::BiquadState<Lanes>, 10> memory{};

  /// Starts a sample. A value that is no number repeats the one before it.
  void accept(Lanes raw) {
    const auto valid = magnitude(raw) < largest_value;
    offset = (valid & (offset == unset)) ? raw : offset;
    signal = valid ? raw - offset : previous;
    tally.missing += valid ? Lanes{} : both(1.0);

    const Lanes change = magnitude(signal - previous);
    const auto still = change == 0.0;
    tally.movement += change;
    tally.on_rail += (still & ((signal >= highest) | (signal <= lowest))) ? both(1.0) : Lanes{};
    resolution = lesser(resolution, still ? resolution : change);
    highest = greater(highest, signal);
    lowest = lesser(lowest, signal);
    previous = signal;
  }

  void filter(const PairFilters& filters) {
    Lanes value = signal;
    std::size_t i = 0;
    for (; i < filters.notch_count; ++i) value = memory[i].step(filters.sections[i], value);
    tally.hum += magnitude(signal - value);
    for (; i < filters.sections.size(); ++i) value = memory[i].step(filters.sections[i], value);
    half_smoothed = filters.lag_gain * magnitude(value) + filters.lag_pole * half_smoothed;
    envelope = filters.lag_gain * half_smoothed + filters.lag_pole * envelope;
  }

  void flush_tiny() {
    for (auto& [first, second] : memory) {
      first = dsp::flush_tiny(first);
      second = dsp::flush_tiny(second);
    }
    half_smoothed = dsp::flush_tiny(half_smoothed);
    envelope = dsp::flush_tiny(envelope);
  }
};

}  // namespace bioconaid::emg
