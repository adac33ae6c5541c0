#include "monitors/heart/beat_detector.hpp"

#include <utility>

namespace bioconaid::monitors::heart {
namespace {

constexpr double threshold_share = 0.4;  // The threshold's position between the noise (0) and the beats (1).
constexpr double t_wave_within_s = 0.36;
constexpr double overdue_intervals = 1.5;
constexpr double learning_s = 3.0;
// The peaks of steady noise stand about twice as high as its quiet level.
constexpr double contrast_to_learn = 4.0;
constexpr double contrast_to_keep = 2.5;

}  // namespace

void BeatDetector::step(double sample, std::vector<double>& beats_s) {
  if (const auto candidate = finder_.step(sample)) offer(*candidate, beats_s);
  if (learnt_) search_back(finder_.now_s() - QrsFinder::delay_s, beats_s);
}

void BeatDetector::finish(std::vector<double>& beats_s) {
  if (const auto candidate = finder_.finish()) offer(*candidate, beats_s);
  if (!learnt_) learn(beats_s);
}

void BeatDetector::offer(const QrsCandidate& candidate, std::vector<double>& beats_s) {
  while (!passed_over_.empty() && passed_over_.front().time_s < candidate.time_s - learning_s - 1.0) {
    passed_over_.pop_front();
  }
  if (candidate.time_s - levels_.since_s > learning_s || levels_.contrast.value_or(0.0) < contrast_to_keep) {
    learnt_ = false;
  }
  if (learnt_) return judge(candidate, beats_s);
  passed_over_.push_back(candidate);
  if (candidate.time_s - passed_over_.front().time_s >= learning_s - 0.5) learn(beats_s);
}

void BeatDetector::learn(std::vector<double>& beats_s) {
  std::vector<QrsCandidate> clear;
  std::ranges::copy_if(passed_over_, std::back_inserter(clear), [&](const QrsCandidate& candidate) {
    // In a pause of the heart, P waves and the last T wave stand out too.
    const bool faint = last_beat_ && candidate.time_s - last_beat_->time_s < 10.0 &&
                       candidate.height < 0.15 * levels_.beat.value_or(0.0);
    return candidate.contrast >= contrast_to_learn && !faint && !may_be_t_wave(candidate);
  });
  if (clear.size() < 2) return;
  // The second highest, since the highest may be an artefact.
  std::ranges::sort(clear, std::greater{}, &QrsCandidate::height);
  levels_ = {.polarity = clear[1].up - clear[1].down, .since_s = passed_over_.back().time_s};
  levels_.beat.add(clear[1].height);
  levels_.contrast.add(clear[1].contrast);
  learnt_ = true;
  for (const QrsCandidate& candidate : std::exchange(passed_over_, {})) judge(candidate, beats_s);
}

double BeatDetector::threshold() const {
  const double noise = levels_.noise.value_or(0.0);
  return noise + threshold_share * (levels_.beat.value_or(0.0) - noise);
}

bool BeatDetector::may_be_t_wave(const QrsCandidate& candidate) const {
  return last_beat_ && candidate.time_s - last_beat_->time_s < t_wave_within_s &&
         candidate.height < 0.5 * last_beat_->height;
}

void BeatDetector::judge(const QrsCandidate& candidate, std::vector<double>& beats_s) {
  if (candidate.height >= threshold() && !may_be_t_wave(candidate)) return accept(candidate, beats_s);
  levels_.noise.add(candidate.height);
  passed_over_.push_back(candidate);
}

void BeatDetector::search_back(double now_s, std::vector<double>& beats_s) {
  if (!last_beat_ || passed_over_.empty()) return;
  if (now_s - last_beat_->time_s < overdue_intervals * levels_.interval_s.value_or(1.0)) return;
  const QrsCandidate* best = nullptr;
  for (const QrsCandidate& candidate : passed_over_) {
    if (candidate.time_s - last_beat_->time_s < t_wave_within_s) continue;
    if (best == nullptr || candidate.height > best->height) best = &candidate;
  }
  if (best != nullptr && best->height >= threshold() / 2.0) accept(*best, beats_s);
}

void BeatDetector::accept(QrsCandidate candidate, std::vector<double>& beats_s) {
  // Always time the same wave of the QRS complex. Otherwise the intervals would jump between R and S.
  levels_.polarity += (candidate.up - candidate.down - levels_.polarity) / 32.0;
  const bool up = levels_.polarity >= 0.0 ? candidate.up * 3.0 > candidate.down : candidate.up > candidate.down * 3.0;
  beats_s.push_back(up ? candidate.up_s : candidate.down_s);

  levels_.beat.add(candidate.height);
  levels_.contrast.add(candidate.contrast);
  if (last_beat_) levels_.interval_s.add(candidate.time_s - last_beat_->time_s);
  levels_.since_s = std::max(levels_.since_s, candidate.time_s);
  last_beat_ = candidate;
  std::erase_if(passed_over_, [&](const QrsCandidate& other) { return other.time_s <= candidate.time_s; });
}

}  // namespace bioconaid::monitors::heart
