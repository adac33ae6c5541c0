#include "training/coach/coach.hpp"

#include <cmath>
#include <utility>

#include "models/volt_scale.hpp"

namespace bioconaid::coach {

double Tracking::rms_error_v() const { return scored_s > 0.0 ? std::sqrt(squared_error_v2s / scored_s) : 0.0; }

Coach::Coach(double tick_hz, double unloaded_limit_s)
    : tick_hz_(tick_hz), unloaded_limit_s_(unloaded_limit_s), finder_(1.0 / tick_hz) {}

void Coach::step(std::optional<double> emg_v, double gz) {
  constexpr double loaded_g = 2.0;
  constexpr double time_to_reach_s = 1.0;
  const double level_v = emg_v.value_or(0.0);

  // Holding a commanded level is not an anti-G strain, and would only ever be scored as a held breath.
  const bool judged = emg_v && !tracking_;
  if (const auto strain = finder_.step(time_s(), judged ? level_v : 0.0, judged ? gz : 1.0)) {
    strains_.at(strain_count_++ % strains_kept) = *strain;
    last_scored_s_ = time_s();
  }
  count_unloaded(level_v > models::strain_threshold_v && gz < loaded_g);

  if (tracking_) {
    tracking_->error_v = tracking_->commanded_v - level_v;
    tracking_->elapsed_s += 1.0 / tick_hz_;
    if (tracking_->elapsed_s > time_to_reach_s) {
      tracking_->squared_error_v2s += tracking_->error_v * tracking_->error_v / tick_hz_;
      tracking_->scored_s += 1.0 / tick_hz_;
    }
  }
  ++ticks_;
}

void Coach::track(std::optional<double> commanded_v) {
  tracking_ = commanded_v ? std::optional(Tracking{.commanded_v = *commanded_v}) : std::nullopt;
}

Cue Coach::cue() const {
  constexpr double shown_for_s = 4.0;
  if (const Cue urgent = finder_.urgent_cue(time_s()); urgent != Cue::none) return urgent;
  return strain_count_ > 0 && time_s() - last_scored_s_ < shown_for_s ? strain(strain_count_ - 1).cue : Cue::none;
}

void Coach::count_unloaded(bool unloaded_strain) {
  const auto second = static_cast<std::int64_t>(time_s());
  int& bucket = unloaded_by_second_.at(second % unloaded_by_second_.size());
  if (std::exchange(second_, second) != second) unloaded_ticks_ -= std::exchange(bucket, 0);
  if (unloaded_strain) {
    ++bucket;
    ++unloaded_ticks_;
  }
}

}  // namespace bioconaid::coach
