#pragma once

#include <array>
#include <cstddef>
#include <optional>
#include <vector>

#include "models/command.hpp"

namespace bioconaid::sortie {

inline constexpr std::size_t state_count = static_cast<std::size_t>(models::State::redout) + 1;

/// A stretch in one state other than clear.
struct Episode {
  models::State state = models::State::clear;
  double from_s = 0.0;
  double to_s = 0.0;     ///< The first tick in another state, or the last tick of all.
  double peak_gz = 1.0;  ///< The load furthest from 1 G, so it is negative for a red-out.

  bool operator==(const Episode&) const = default;
};

/// The extremes of a flight. Before the first tick they are those of a pilot at rest.
struct Totals {
  double duration_s = 0.0;  ///< From the first tick to the last.
  double peak_gz = 1.0;
  double least_gz = 1.0;
  double least_pv_mmhg = models::Command{}.pv_mmhg;
  double least_reserve = 1.0;
  double least_half_angle_deg = models::Field{}.half_angle_deg();
  std::array<double, state_count> state_s{};  ///< They add up to the duration.

  [[nodiscard]] double seconds_in(models::State state) const { return state_s.at(static_cast<std::size_t>(state)); }
  bool operator==(const Totals&) const = default;
};

/// Sums up a flight, tick by tick.
class Summary {
 public:
  void add(double time_s, const models::Command& command);
  /// Ticks are missing here: an episode ends, and the time until the next tick is not counted.
  void interrupt() { last_s_.reset(); }

  [[nodiscard]] const Totals& totals() const { return totals_; }
  /// In order of time. The last may still be going on.
  [[nodiscard]] const std::vector<Episode>& episodes() const { return episodes_; }
  /// Keeps memory flat for a caller that has stored them: only the last episode stays.
  void forget_past_episodes();

 private:
  Totals totals_;
  std::vector<Episode> episodes_;
  bool started_ = false;
  std::optional<double> last_s_;
  models::State state_ = models::State::clear;
};

}  // namespace bioconaid::sortie
