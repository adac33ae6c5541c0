#pragma once

namespace bioconaid::models {

/// How eye-level pressure follows G: (1 + lead s) / (1 + lag s + inertia s^2), without its gain
/// (Rogers et al. 1981, eq. 1, after Gillingham, Freeman and McNee).
struct CardiovascularResponse {
  double lead_s = 5.31;
  double lag_s = 3.23;
  double inertia_s2 = 5.17;
};

/// y(k) = -a y(k-2) - b y(k-1) + c x(k-2) + d x(k-1) + e x(k), with the letters of Rogers et al. 1981, Table D-1.
struct TustinCoefficients {
  double a, b, c, d, e;
};

TustinCoefficients tustin(const CardiovascularResponse& response, double period_s);

/// Computes the response at a fixed tick rate, starting from rest.
class CardiovascularFilter {
 public:
  CardiovascularFilter(const CardiovascularResponse& response, double period_s) : k_(tustin(response, period_s)) {}

  double step(double x);

 private:
  TustinCoefficients k_;
  double x1_ = 0.0, x2_ = 0.0, y1_ = 0.0, y2_ = 0.0;
};

}  // namespace bioconaid::models
