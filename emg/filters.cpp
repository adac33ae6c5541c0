#include "emg/filters.hpp"

#include <algorithm>
#include <array>

#include "lib/dsp/iir_design.hpp"

namespace bioconaid::emg {
namespace {

struct HumLine {
  double centre_hz;
  double width_hz;
};

// The fundamentals lie below the pass band, so they can be wide. Aircraft power is held less tightly than the grid.
constexpr std::array<HumLine, 7> hum_lines{{{50, 6}, {60, 6}, {100, 3}, {120, 3}, {150, 3}, {180, 3}, {400, 30}}};

// The usual 20 Hz lets 12 % of a heartbeat's height into the envelope. This lets in 1 %, and delays by under 10 ms.
constexpr double high_pass_hz = 70.0;
constexpr double low_pass_hz = 450.0;
// Two such lags take a full strain over the threshold in about 30 ms.
constexpr double smoothing_s = 0.027;

}  // namespace

Filters Filters::at(double rate_hz) {
  Filters filters;
  for (const auto [centre_hz, width_hz] : hum_lines) {
    if (centre_hz + width_hz < rate_hz / 2.0) filters.notches.push_back(dsp::notch(centre_hz, width_hz, rate_hz));
  }
  // Under 350 Hz the band would be so narrow that the envelope wanders, and a strain would show late.
  filters.band = dsp::butterworth_high_pass(4, std::min(high_pass_hz, 0.2 * rate_hz), rate_hz);
  filters.band.push_back(dsp::butterworth_low_pass(2, std::min(low_pass_hz, 0.48 * rate_hz), rate_hz).front());
  filters.smoothing.assign(2, dsp::first_order_lag(smoothing_s, rate_hz));
  return filters;
}

}  // namespace bioconaid::emg
