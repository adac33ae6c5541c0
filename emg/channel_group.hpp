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

/// Successive samples of a group.
struct alignas(lane_alignment) GroupBlock {
  static constexpr std::size_t most = 32;
  std::array<Lanes, most> at;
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

  /// Turns the first `count` raw samples, of which there is one at least, into their envelopes.
  void run(const GroupFilters& filters, double lone_rail_weight, GroupBlock& block, std::size_t count) {
    GroupBlock signal;
    for (std::size_t i = 0; i < count; ++i) signal.at[i] = block.at[i] = accept(block.at[i], lone_rail_weight);
    filter(filters, 0, filters.notch_count, block, count);
    notched = block.at[count - 1];
    for (std::size_t i = 0; i < count; ++i) tally.hum += magnitude(signal.at[i] - block.at[i]);
    filter(filters, filters.notch_count, filters.sections.size(), block, count);
    for (std::size_t i = 0; i < count; ++i) {
      half_smoothed = filters.lag_gain * magnitude(block.at[i]) + filters.lag_pole * half_smoothed;
      block.at[i] = envelope = filters.lag_gain * half_smoothed + filters.lag_pole * envelope;
    }
  }

  /// A value that is no number repeats the one before it.
  /// A value on a rail counts fully if it repeats the one before, and otherwise by `lone_rail_weight`.
  Lanes accept(Lanes raw, double lone_rail_weight) {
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
    return previous = signal;
  }

  /// One section alone would wait for its own last result, and more than four do not fit the registers.
  void filter(const GroupFilters& filters, std::size_t from, std::size_t to, GroupBlock& block, std::size_t count) {
    for (; from + 4 <= to; from += 4) cascade<4>(filters, from, block, count);
    if (to - from == 3) cascade<3>(filters, from, block, count);
    if (to - from == 2) cascade<2>(filters, from, block, count);
    if (to - from == 1) cascade<1>(filters, from, block, count);
  }

  template <std::size_t depth>
  void cascade(const GroupFilters& filters, std::size_t from, GroupBlock& block, std::size_t count) {
    const GroupFilters::Section* sections = &filters.sections[from];
    alignas(lane_alignment) std::array<dsp::BiquadState<Lanes>, depth> states;
    for (std::size_t s = 0; s < depth; ++s) states[s] = memory[from + s];
    for (std::size_t i = 0; i < count; ++i) {
      Lanes value = block.at[i];
      for (std::size_t s = 0; s < depth; ++s) value = states[s].step(sections[s], value);
      block.at[i] = value;
    }
    for (std::size_t s = 0; s < depth; ++s) memory[from + s] = states[s];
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
