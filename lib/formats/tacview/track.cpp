#include "lib/formats/tacview/track.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

#include "lib/formats/units.hpp"

namespace bioconaid::formats {
namespace {

constexpr double half_window_s = 0.45;
constexpr std::size_t min_neighbours = 2;  // On each side, even if they lie outside the window.
constexpr std::size_t max_neighbours = 32;
constexpr double longest_step_s = 10;
constexpr double fastest_m_s = 3000;  // A faster jump means that the simulator moved the aircraft.
constexpr double degree_rad = std::numbers::pi / 180;

using NorthEastUp = std::array<double, 3>;

double dot(const NorthEastUp& a, const NorthEastUp& b) { return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]; }

/// Metres from `origin` in the plane that touches the WGS 84 ellipsoid there.
NorthEastUp offset_m(const TrackPoint& origin, const TrackPoint& point) {
  constexpr double equator_radius_m = 6378137;
  constexpr double eccentricity_squared = 6.69437999014e-3;
  const double sine = std::sin(origin.latitude_deg * degree_rad);
  const double flattening = 1 - eccentricity_squared * sine * sine;
  const double across_m = equator_radius_m / std::sqrt(flattening);
  const double along_m = across_m * (1 - eccentricity_squared) / flattening;
  const double east_rad = std::remainder(point.longitude_deg - origin.longitude_deg, 360) * degree_rad;
  const double east_m = east_rad * (across_m + origin.altitude_m) * std::cos(point.latitude_deg * degree_rad);
  const double north_m = (point.latitude_deg - origin.latitude_deg) * degree_rad * (along_m + origin.altitude_m) +
                         east_m * east_rad * sine / 2;
  return {north_m, east_m,
          point.altitude_m - origin.altitude_m - (north_m * north_m + east_m * east_m) / (2 * across_m)};
}

bool continues(const TrackPoint& earlier, const TrackPoint& later) {
  const double step_s = later.time_s - earlier.time_s;
  const NorthEastUp jump_m = offset_m(earlier, later);
  return step_s <= longest_step_s && std::sqrt(dot(jump_m, jump_m)) <= fastest_m_s * std::max(step_s, 0.1);
}

/// Counts the points that follow `index` without a break, in `direction` (-1 or 1). It takes up to `points` of them,
/// and more while they are within `reach_s`.
std::size_t neighbours(std::span<const TrackPoint> track, std::size_t index, int direction, std::size_t points,
                       double reach_s) {
  std::size_t count = 0;
  for (std::size_t at = index; count < max_neighbours && at != (direction < 0 ? 0 : track.size() - 1); ++count) {
    const std::size_t next = direction < 0 ? at - 1 : at + 1;
    if (count >= points && std::abs(track[next].time_s - track[index].time_s) > reach_s) break;
    if (!continues(track[std::min(at, next)], track[std::max(at, next)])) break;
    at = next;
  }
  return count;
}

std::span<const TrackPoint> fit_window(std::span<const TrackPoint> track, std::size_t index) {
  std::size_t before = neighbours(track, index, -1, min_neighbours, half_window_s);
  std::size_t after = neighbours(track, index, 1, min_neighbours, half_window_s);
  // At an end of the track, take more points from the other side. A narrow window would magnify rounding errors.
  if (before < min_neighbours) after = neighbours(track, index, 1, 2 * min_neighbours, 2 * half_window_s);
  if (after < min_neighbours) before = neighbours(track, index, -1, 2 * min_neighbours, 2 * half_window_s);
  return track.subspan(index - before, before + 1 + after);
}

NorthEastUp up_direction(const TrackPoint& point) {
  const double roll = point.roll_deg * degree_rad;
  const double pitch = point.pitch_deg * degree_rad;
  const double yaw = point.yaw_deg * degree_rad;
  const double backward = std::cos(roll) * std::sin(pitch);
  return {-backward * std::cos(yaw) - std::sin(roll) * std::sin(yaw),
          -backward * std::sin(yaw) + std::sin(roll) * std::cos(yaw), std::cos(roll) * std::cos(pitch)};
}

}  // namespace

std::optional<double> load_factor_g(std::span<const TrackPoint> track, std::size_t index, bool has_attitude) {
  const std::span<const TrackPoint> window = fit_window(track, index);
  if (window.size() < 3) return std::nullopt;
  const TrackPoint& here = track[index];

  // Least squares on the orthogonal polynomials t and t^2 - skew t - spread, with t from the window's mean time.
  const auto count = static_cast<double>(window.size());
  double mean_s = 0;
  for (const TrackPoint& point : window) mean_s += (point.time_s - here.time_s) / count;
  double squares = 0;
  double cubes = 0;
  for (const TrackPoint& point : window) {
    const double t = point.time_s - here.time_s - mean_s;
    squares += t * t;
    cubes += t * t * t;
  }
  NorthEastUp velocity{};
  NorthEastUp force{};
  double bend_squares = 0;
  for (const TrackPoint& point : window) {
    const double t = point.time_s - here.time_s - mean_s;
    const double bend = t * t - t * cubes / squares - squares / count;
    const NorthEastUp position = offset_m(here, point);
    bend_squares += bend * bend;
    for (std::size_t axis = 0; axis < 3; ++axis) {
      velocity[axis] += position[axis] * t / squares;
      force[axis] += position[axis] * bend;
    }
  }
  for (double& part : force) part *= 2 / (bend_squares * standard_gravity_m_s2);
  force[2] += 1;

  if (has_attitude) return dot(force, up_direction(here));
  constexpr double slowest_flight_m_s = 15;
  const double speed = std::sqrt(dot(velocity, velocity));
  if (speed < slowest_flight_m_s) return force[2];
  const double along = dot(force, velocity) / speed;
  return std::sqrt(std::max(0.0, dot(force, force) - along * along));
}

}  // namespace bioconaid::formats
