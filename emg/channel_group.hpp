#pragma once

#include <array>
#include <limits>
#include <vector>

#include "emg/filters.hpp"

// The per-sample arithmetic of Chain, without branches, on four channels at a time. Not for use elsewhere.
namespace bioconaid::emg {

inline constexpr std::size_t lane_count = 4;
using Lanes [[gnu::vector_size(lane_count * sizeof(double))]] = double;
/// Stated on whatever holds lanes, since GCC aligns them less when it compiles without AVX than it assumes with it.
inline constexpr std::size_t lane_alignment = sizeof(Lanes);

inline Lanes every(double value) { return Lanes{value, value, value, value}; }
inline double sum(Lanes value) { return (value[0] + value[2]) + (value[1] + value[3]); }
inline Lanes lesser(Lanes a, Lanes b) { return a < b ? a : b; }
inline Lanes greater(Lanes a, Lanes b) { return a > b ? a : b; }
inline Lanes magnitude(Lanes value) { return greater(value, -value); }

/// Filters with each coefficient in every lane.
struct alignas(lane_alignment) GroupFilters {
  struct alignas(lane_alignment) Section {
    Lanes b0, b1, b2, a1, a2;
  };

  explicit GroupFilters(const Filters& filters) : notch_count(filters.notches.size()) {
    for (const auto* part : {&filters.notches, &filters.band}) {
      for (const auto& s : *part) sections.push_back({every(s.b0), every(s.b1), every(s.b2), every(s.a1), every(s.a2)});
    }
    lag_gain = every(filters.smoothing.front().b0);
    lag_pole = every(-filters.smoothing.front().a1);
  }

  Lanes lag_gain{};
  Lanes lag_pole{};
  std::vector<Section> sections;
  std::size_t notch_count;
};

/// Sums over the samples since the quality was last judged.
struct GroupTally {
  Lanes missing{};
  Lanes movement{};
  Lanes on_rail{};
  Lanes hum{};
};

struct alignas(lane_alignment) ChannelGroup {
  static constexpr double unset = std::numeric_limits<double>::infinity();
  /// Beyond any amplifier, and small enough that no filter overflows.
  static constexpr double largest_value = 1e15;

  Lanes offset = every(unset);  ///< The first value, so that ADC counts about mid-scale are no step.
  Lanes previous{};
  Lanes highest{};  ///< Since `forget_extremes`.
  Lanes lowest{};
  Lanes upper_rail{};  ///< The same, from one call earlier, and as of the last tally.
  Lanes lower_rail{};
  Lanes resolution = every(unset);  ///< The smallest change seen.
  Lanes notched{};
  Lanes half_smoothed{};
  Lanes envelope{};
  GroupTally tally;
  std::array<dsp::BiquadState<Lanes>, 10> memory{};

  /// Starts a sample. A value that is no number repeats the one before it.
  /// A value on a rail counts fully if it repeats the one before, and otherwise by `lone_rail_weight`.
  void accept(Lanes raw, double lone_rail_weight) {
    const auto valid = magnitude(raw) < largest_value;
    offset = (valid & (offset == unset)) ? raw : offset;
    const Lanes signal = valid ? raw - offset : previous;
    tally.missing += valid ? Lanes{} : every(1.0);

    const Lanes change = magnitude(signal - previous);
    const auto still = change == 0.0;
    tally.movement += change;
    const auto on_rail = (signal == upper_rail) | (signal == lower_rail);
    tally.on_rail += on_rail ? (still ? every(1.0) : every(lone_rail_weight)) : Lanes{};
    resolution = lesser(resolution, still ? resolution : change);
    highest = greater(highest, signal);
    lowest = lesser(lowest, signal);
    previous = signal;
  }

  void filter(const GroupFilters& filters) {
    Lanes value = previous;
    std::size_t i = 0;
    for (; i < filters.notch_count; ++i) value = memory[i].step(filters.sections[i], value);
    notched = value;
    tally.hum += magnitude(previous - value);
    for (; i < filters.sections.size(); ++i) value = memory[i].step(filters.sections[i], value);
    half_smoothed = filters.lag_gain * magnitude(value) + filters.lag_pole * half_smoothed;
    envelope = filters.lag_gain * half_smoothed + filters.lag_pole * envelope;
  }

  void restart_tally() {
    tally = {};
    upper_rail = greater(upper_rail, highest);
    lower_rail = lesser(lower_rail, lowest);
  }

  void forget_extremes() {
    upper_rail = highest;
    lower_rail = lowest;
    highest = lowest = previous;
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
