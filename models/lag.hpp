#pragma once

#include <cmath>

namespace bioconaid::models {

/// A first-order lag. It reaches a steady target exactly, so values at rest are exact and never become denormal.
class Lag {
 public:
  Lag(double time_constant_s, double period_s, double start = 0.0)
      : kept_(time_constant_s > 0.0 ? std::exp(-period_s / time_constant_s) : 0.0), value_(start) {}

  /// Gives the value that `from` has after moving towards `target` for one period.
  [[nodiscard]] double next(double from, double target) const {
    const double gap = (from - target) * kept_;
    return std::abs(gap) < 1e-6 ? target : target + gap;
  }

  double step(double target) { return value_ = next(value_, target); }
  [[nodiscard]] double value() const { return value_; }

 private:
  double kept_;
  double value_;
};

}  // namespace bioconaid::models
