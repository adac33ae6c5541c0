#include "models/cardiovascular.hpp"

#include <cmath>

namespace bioconaid::models {

TustinCoefficients tustin(const CardiovascularResponse& response, double period_s) {
  const double t2 = period_s * period_s;
  const double lead = 2.0 * response.lead_s * period_s;
  const double lag = 2.0 * response.lag_s * period_s;
  const double inertia = 4.0 * response.inertia_s2;
  const double denominator = t2 + lag + inertia;
  return {.a = (t2 - lag + inertia) / denominator,
          .b = 2.0 * (t2 - inertia) / denominator,
          .c = (t2 - lead) / denominator,
          .d = 2.0 * t2 / denominator,
          .e = (t2 + lead) / denominator};
}

double CardiovascularFilter::step(double x) {
  double y = -k_.a * y2_ - k_.b * y1_ + k_.c * x2_ + k_.d * x1_ + k_.e * x;
  // Without this, the decaying output becomes denormal after an hour of level flight, which slows every tick.
  constexpr double negligible = 1e-20;
  if (std::abs(y) < negligible && std::abs(y1_) < negligible) y = y1_ = 0.0;
  x2_ = x1_;
  x1_ = x;
  y2_ = y1_;
  y1_ = y;
  return y;
}

}  // namespace bioconaid::models
