#include "monitors/reg/cycle.hpp"

namespace bioconaid::monitors::reg {
namespace {

constexpr double overrun_s = 0.4;
constexpr double longest_period_s = 2.0;

}  // namespace

CycleCutter::CycleCutter(double rate_hz)
    : rate_hz_(rate_hz),
      tracker_(rate_hz),
      impedance_{{}, {rate_hz, heart::BeatDetector::longest_delay_s + 2.0 * longest_period_s}},
      baseline_(impedance_) {}

void CycleCutter::step(double ecg, double impedance, double baseline, std::deque<Cycle>& cycles) {
  const double now_s = static_cast<double>(impedance_.history.end()) / rate_hz_;
  impedance_.push(impedance, now_s);
  baseline_.push(baseline, now_s);
  tracker_.step(ecg, missing, missing, waiting_);
  for (; !waiting_.empty(); waiting_.pop_front()) {
    const heart::Beat& end = waiting_.front();
    if (end.rhythm != heart::Rhythm::normal || end.interval_s > longest_period_s) continue;
    if (now_s < end.time_s + overrun_s + end.interval_s / 2.0 + 0.05) return;
    cut(end, cycles);
  }
}

/// Takes a centred mean over about 20 ms. This removes mains hum, prevents aliasing and adds no delay.
double CycleCutter::smoothed_at(const heart::BridgedHistory& trace, double time_s) const {
  const double position = time_s * rate_hz_;
  const auto below = static_cast<std::int64_t>(std::floor(position));
  const auto half_width = static_cast<std::int64_t>(0.0095 * rate_hz_);
  return std::lerp(trace.history.mean_around(below, half_width), trace.history.mean_around(below + 1, half_width),
                   position - std::floor(position));
}

void CycleCutter::cut(const heart::Beat& end, std::deque<Cycle>& cycles) const {
  Cycle cycle{end.time_s - end.interval_s, end.interval_s};
  const auto period = static_cast<std::size_t>(std::max(std::lround(cycle.period_s / wave_step_s), 1L));
  const std::size_t length = period + static_cast<std::size_t>(overrun_s / wave_step_s);
  const std::size_t lead = period / 2;
  const double from_s = cycle.time_s - static_cast<double>(lead) * wave_step_s;
  const double to_s = from_s + static_cast<double>(length + period) * wave_step_s;
  if (from_s < 0.0 || impedance_.bridge.lost_between(from_s, to_s) || baseline_.bridge.lost_between(from_s, to_s))
    return;

  // A mean over exactly one period holds none of the pulse, and follows a steady drift exactly.
  std::vector<double> sums{0.0};
  for (std::size_t i = 0; i < length + period; ++i) {
    sums.push_back(sums.back() + smoothed_at(impedance_, from_s + static_cast<double>(i) * wave_step_s));
  }
  for (std::size_t i = 0; i < length; ++i) {
    const double value = sums[i + lead + 1] - sums[i + lead];
    cycle.wave.push_back(static_cast<float>(value - (sums[i + period] - sums[i]) / static_cast<double>(period)));
  }
  cycle.level = baseline_.history.mean_around(std::llround((cycle.time_s + cycle.period_s / 2.0) * rate_hz_),
                                              std::llround(cycle.period_s / 2.0 * rate_hz_));
  cycles.push_back(std::move(cycle));
}

}  // namespace bioconaid::monitors::reg
