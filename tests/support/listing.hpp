#pragma once

#include <algorithm>
#include <cmath>

namespace bioconaid::testing {

/// One pass of the arithmetic in Rogers et al. 1981, appendix B, with its own rounded constants and nothing of ours:
/// the reference for the "listing" preset, and the baseline for the speed of a step.
struct Listing {
  double pv = 120, side = 1, center = 1, half_angle_deg = 0;

  void step(double gz, double emg_v, double suit_delta_mmhg) {
    double strain = 0;
    if (emg_v > 0.7) {
      const int seconds = passes_straining_++ / 5;
      const double k2 = seconds <= 2 ? 0.5 : seconds < 4 ? 0.25 * seconds : seconds < 5 ? 1.0 : (16.0 - seconds) / 11.0;
      strain = std::max(0.0, 1.5 * k2 * std::min(22.39 * emg_v - 15.67, 51.5));
    } else {
      passes_straining_ = 0;
    }

    const double x = gz - 1;
    const double y = -0.882609 * y2_ + 1.875342 * y1_ - 21.4 * (-0.0947 * x2_ + 0.003634 * x1_ + 0.09831 * x);
    x2_ = x1_;
    x1_ = x;
    y2_ = y1_;
    y1_ = y;

    const double suit = suit_delta_mmhg > -80 ? std::min(42.8, 42.8 * (suit_delta_mmhg + 80) / 80 * x / 7) : 0.0;
    pv = std::max(0.0, 120 + y) + suit + strain;
    side = center = half_angle_deg = 0;
    if (pv <= 37.3) return;
    const double w = 1.91986 * (pv - 37) / (pv - 20);
    const double cosine = std::cos(0.17453);
    half_angle_deg = 57.2958 * (0.17453 * cosine + std::sqrt(0.031 * cosine * cosine - 0.031 + w * w));
    side = std::clamp((pv - 110) / 4.5 + 10, 0.0, 10.0) / 10;
    center = std::clamp((pv - 85) / 5 + 10, 0.0, 10.0) / 10;
  }

 private:
  int passes_straining_ = 0;
  double x1_ = 0, x2_ = 0, y1_ = 0, y2_ = 0;
};

}  // namespace bioconaid::testing
