#pragma once

#include <optional>
#include <span>

namespace bioconaid::formats {

/// The position and attitude of an aircraft at one time.
struct TrackPoint {
  double time_s = 0;
  double longitude_deg = 0;
  double latitude_deg = 0;
  double altitude_m = 0;
  double roll_deg = 0;   ///< Right wing down.
  double pitch_deg = 0;  ///< Nose up.
  double yaw_deg = 0;    ///< Clockwise from true north.
};

/// The G along the aircraft's vertical axis at `track[index]`, from a parabola through the positions around it.
/// Without attitude it is the G across the flight path, which is never negative.
/// Times must increase. Nothing if the point has too few neighbours.
std::optional<double> load_factor_g(std::span<const TrackPoint> track, std::size_t index, bool has_attitude);

}  // namespace bioconaid::formats
