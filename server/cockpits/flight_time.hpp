#pragma once

#include <algorithm>
#include <boost/circular_buffer.hpp>
#include <cmath>

#include "server/cockpits/instant.hpp"

namespace bioconaid::server {

/// How a sortie's time flown went with real time over the last 20 s. Only the constructor allocates.
class FlightTime {
 public:
  void note(Instant time, double flown_s) {
    if (!points_.empty()) time = std::max(time, points_.back().time);
    constexpr std::chrono::milliseconds spacing{40};
    const std::size_t count = points_.size();
    if (count >= 2 && time - points_[count - 2].time < spacing) points_.pop_back();
    points_.push_back({time, flown_s});
  }
  void clear() { points_.clear(); }

  /// Whether the flight has come as far as this time.
  [[nodiscard]] bool reached(Instant time) const { return !points_.empty() && time <= points_.back().time; }

  /// Before the first point that is kept, and after the last, the time flown stands still.
  [[nodiscard]] double flown_s(Instant time) const {
    const auto after = std::ranges::upper_bound(points_, time, {}, &Point::time);
    if (after == points_.end()) return points_.empty() ? 0.0 : points_.back().flown_s;
    if (after == points_.begin()) return after->flown_s;
    const Point& before = *(after - 1);
    return std::lerp(before.flown_s, after->flown_s,
                     seconds_between(before.time, time) / seconds_between(before.time, after->time));
  }

 private:
  struct Point {
    Instant time;
    double flown_s;
  };

  boost::circular_buffer<Point> points_{1024};
};

}  // namespace bioconaid::server
