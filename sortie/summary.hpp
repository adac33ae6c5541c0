#pragma once

#include <array>
#include <cstddef>
#include <optional>
#include <vector>

#include "models/command.hpp"

namespace bioconaid::sortie {

inline constexpr std::size_t state_count = static_cast<std::size_t>(models::State::redout) + 1;

/// A period that the pilot spent in one state other than clear.
struct Episode {
  models::State state = models::State::clear;
  double from_s = 0.0;
  double to_s = 0.0;     ///< The time of the first tick in another state, or of the flight's last tick.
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
  std::array<double, state_count> state_s{};  ///< The time in each state. These add up to the duration.

  [[nodiscard]] double seconds_in(models::State state) const { return state_s.at(static_cast<std::size_t>(state)); }
  bool operator==(const Totals&) const = default;
};

/// Summarises a flight, one tick at a time.
class Summary {
 public:
  void add(double time_s, const models::Command& command);
  /// Call this where ticks are missing. It ends the episode, and the time until the next tick is not counted.
  void interrupt() { last_s_.reset(); }

  [[nodiscard]] const Totals& totals() const { return totals_; }
  /// The episodes are in order of time. The last one may not have ended yet.
  [[nodiscard]] const std::vector<Episode>& episodes() const { return episodes_; }
  /// Drops all episodes but the last. A caller that has stored them uses this to keep memory from growing.
  void forget_past_episodes();

 private:
  Totals totals_;
  std::vector<Episode> episodes_;
  bool started_ = false;
  std::optional<double> last_s_;
  models::State state_ = models::State::clear;
};

}  // namespace bioconaid::sortie
