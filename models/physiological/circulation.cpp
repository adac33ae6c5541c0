#include "models/physiological/circulation.hpp"

#include <complex>

namespace bioconaid::models::physiological {

Circulation::Circulation(const CardiovascularResponse& response, double period_s) : lead_s_(response.lead_s) {
  // The poles are -decay +- spread, where spread is imaginary if the response oscillates.
  const double decay = response.lag_s / (2.0 * response.inertia_s2);
  const std::complex<double> spread = std::sqrt(std::complex<double>(decay * decay - 1.0 / response.inertia_s2));
  const std::complex<double> slow = std::exp((spread - decay) * period_s);
  const std::complex<double> fast = std::exp((-spread - decay) * period_s);
  const double even = (slow + fast).real() / 2.0;
  const double odd = std::abs(spread) < 1e-6 ? period_s * even : ((slow - fast) / (2.0 * spread)).real();
  from_gap_ = {even + decay * odd, -odd / response.inertia_s2};
  from_rate_ = {odd, even - decay * odd};
}

}  // namespace bioconaid::models::physiological
