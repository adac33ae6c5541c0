#pragma once

#include <algorithm>

namespace bioconaid::models::physiological {

constexpr double unit_clamp(double value) { return std::min(std::max(value, 0.0), 1.0); }

/// Returns 0 up to `from` and 1 from `to` onwards, and rises in a straight line between them.
constexpr double rise(double value, double from, double to) { return unit_clamp((value - from) * (1.0 / (to - from))); }

}  // namespace bioconaid::models::physiological
