#include "models/physiological/straining.hpp"

namespace bioconaid::models::physiological {
namespace {

// These constants are for finding breaths in a noisy level. They describe the signal, not the body.
constexpr double smoothing_s = 0.12;
constexpr double memory_s = 2.0;
constexpr double exchange_over_share = 0.9;
constexpr double same_breath_s = 0.7;

}  // namespace

Straining::Straining(const StrainingParameters& parameters, const Person& person, double period_s)
    : parameters_(parameters),
      period_s_(period_s),
      full_mmhg_(parameters.full_mmhg * person.strain_skill),
      per_span_v_(1.0 / parameters.span_v),
      per_endurance_(1.0 / person.endurance_s),
      per_recovery_(1.0 / parameters.recovery_s),
      per_longest_cycle_(1.0 / parameters.longest_cycle_s),
      level_v_(smoothing_s, period_s),
      tension_v_(parameters.build_s, period_s),
      recent_decay_(memory_s, period_s),
      breathing_(parameters.build_s, period_s, 1.0) {}

double Straining::step(double emg_v) {
  const StrainingParameters& p = parameters_;
  if (emg_v == 0.0 && at_rest()) return 0.0;

  // The cap is high enough to show the breaths of a strong pilot, and low enough that a spike cannot count as a strain.
  const double level_v = level_v_.step(std::min(emg_v, p.threshold_v + 3.0 * p.span_v));
  follow_breathing(level_v);

  // Tense muscles carry the pressure through a quick exchange of air.
  const bool carried = exchanging_ && held_s_ < p.longest_exchange_s && level_v >= p.tension_kept * recent_v_;
  if (!carried) {
    const double tension_v = tension_v_.step(level_v);
    recent_v_ = std::max(tension_v, recent_decay_.next(recent_v_, tension_v));
    effort_ = unit_clamp((tension_v - p.threshold_v) * per_span_v_);
  }
  breathing_.step(std::min(pace_score_, hold_score(held_s_)));

  const double ease = 1.0 - effort_;
  tiring_per_s_ = effort_ * effort_ * per_endurance_ - ease * ease * per_recovery_;
  fatigue_ = fatigue(period_s_);
  return protection_mmhg(0.0);
}

bool Straining::at_rest() const {
  return level_v_.value() == 0.0 && recent_v_ == 0.0 && fatigue_ == 0.0 && breathing_.value() == 1.0;
}

void Straining::follow_breathing(double level_v) {
  const StrainingParameters& p = parameters_;
  if (recent_v_ <= p.threshold_v) {
    exchanging_ = false;
    held_s_ = 0.0;
    pace_score_ = 1.0;
    return;
  }
  held_s_ += period_s_;
  if (exchanging_) {
    exchanging_ = level_v < exchange_over_share * recent_v_;
  } else if (level_v < p.breath_dip * recent_v_) {
    exchanging_ = true;
    if (held_s_ < same_breath_s) return;
    // Panting never lets the pressure in the chest build up. Each new cycle has half the weight in the running average.
    const double score = std::min(rise(held_s_, 0.5 * p.shortest_cycle_s, p.shortest_cycle_s), hold_score(held_s_));
    pace_score_ = 0.5 * (pace_score_ + score);
    held_s_ = 0.0;
  }
}

}  // namespace bioconaid::models::physiological
