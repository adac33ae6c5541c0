#pragma once

#include <algorithm>

namespace bioconaid::models::physiological {

constexpr double unit_clamp(double value) { return std::min(std::max(value, 0.0), 1.0); }

/// 0 up to `from`, 1 from `to`, and a straight line between.
constexpr double rise(double value, double from, double to) { return unit_clamp((value - from) * (1.0 / (to - from))); }

}  // namespace bioconaid::models::physiological
