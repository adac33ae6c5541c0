#include "monitors/heart/beat_tracker.hpp"

namespace bioconaid::monitors::heart {
namespace {

constexpr double longest_cycle_s = 3.0;

}  // namespace

BeatTracker::BeatTracker(double rate_hz)
    : rate_hz_(rate_hz),
      detector_(rate_hz),
      pressure_{{}, {rate_hz, BeatDetector::longest_delay_s + longest_cycle_s}},
      respiration_(pressure_) {}

void BeatTracker::step(double ecg, double pressure, double respiration, std::deque<Beat>& beats) {
  const double now_s = static_cast<double>(pressure_.history.end()) / rate_hz_;
  pressure_.push(pressure, now_s);
  respiration_.push(respiration, now_s);
  detector_.step(ecg_.step(ecg, now_s), found_s_);
  emit(beats);
}

void BeatTracker::finish(std::deque<Beat>& beats) {
  detector_.finish(found_s_);
  emit(beats);
}

void BeatTracker::emit(std::deque<Beat>& beats) {
  for (const double time_s : found_s_) {
    // When a lost signal returns, its jump looks like a QRS complex.
    if (ecg_.lost_between(time_s - 0.1, time_s + 0.02) || time_s <= last_s_) continue;
    Beat beat{.time_s = time_s, .interval_s = time_s - last_s_, .rhythm = Rhythm::first};
    if (std::isfinite(last_s_)) {
      beat.rhythm = ecg_.lost_between(last_s_, time_s) ? Rhythm::lost : Rhythm::normal;
      const CycleValues pressure = over_cycle(pressure_, time_s);
      beat.systolic = pressure.highest;
      beat.mean_pressure = pressure.mean;
      beat.diastolic = pressure.lowest;
      beat.respiration = over_cycle(respiration_, time_s).mean;
    }
    beats.push_back(beat);
    last_s_ = time_s;
  }
  found_s_.clear();
}

BeatTracker::CycleValues BeatTracker::over_cycle(const BridgedHistory& signal, double to_s) const {
  const std::int64_t from = std::llround(last_s_ * rate_hz_);
  const std::int64_t to = std::llround(to_s * rate_hz_);
  if (to <= from || from < signal.history.begin() || signal.bridge.lost_between(last_s_, to_s)) return {};
  CycleValues values{signal.history[from], 0.0, signal.history[from]};
  for (auto i = from; i < to; ++i) {
    values.highest = std::max(values.highest, signal.history[i]);
    values.lowest = std::min(values.lowest, signal.history[i]);
    values.mean += signal.history[i] / static_cast<double>(to - from);
  }
  return values;
}

}  // namespace bioconaid::monitors::heart
