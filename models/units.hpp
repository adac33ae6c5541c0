#pragma once

#include <numbers>

namespace bioconaid::models {

inline constexpr double mmhg_per_psi = 51.7149;

constexpr double radians(double angle_deg) { return angle_deg * std::numbers::pi / 180.0; }

}  // namespace bioconaid::models
