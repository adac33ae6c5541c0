#include "models/physiological/straining.hpp"

namespace bioconaid::models::physiological {
namespace {

// Finding breaths in a noisy level. These describe the signal, not the body.
constexpr double smoothing_s = 0.12;
constexpr double memory_s = 2.0;
constexpr double exchange_over_share = 0.9;
constexpr double same_breath_s = 0.7;

}  // namespace

Straining::Straining(const StrainingParameters& parameters, const Person& person, double period_s)
    : parameters_(parameters),
      period_s_(period_s),
      full_mmhg_(parameters.full_mmhg * person.strain_skill),
      per_endurance_(1.0 / person.endurance_s),
      per_recovery_(1.0 / parameters.recovery_s),
      per_longest_cycle_(1.0 / parameters.longest_cycle_s),
      level_v_(smoothing_s, period_s),
      tension_v_(parameters.build_s, period_s),
      forgetting_(memory_s, period_s),
      breathing_(parameters.build_s, period_s, 1.0) {}

double Straining::step(double emg_v) {
  const StrainingParameters& p = parameters_;
  // Beyond a full effort there is only room for noise, so that a spike cannot pass for a strain.
  const double level_v = level_v_.step(std::min(emg_v, p.threshold_v + 1.5 * p.span_v));
  follow_breathing(level_v);

  // Tense muscles carry the pressure through a quick exchange of air.
  const bool carried = exchanging_ && held_s_ < p.longest_exchange_s && level_v >= p.tension_kept * recent_v_;
  if (!carried) {
    const double tension_v = tension_v_.step(level_v);
    recent_v_ = std::max(tension_v, forgetting_.next(recent_v_, tension_v));
    effort_ = unit_clamp((tension_v - p.threshold_v) / p.span_v);
  }
  breathing_.step(std::min(pace_worth_, held_worth(held_s_)));

  const double ease = 1.0 - effort_;
  tiring_per_s_ = effort_ * effort_ * per_endurance_ - ease * ease * per_recovery_;
  fatigue_ = fatigue(period_s_);
  return protection_mmhg(0.0);
}

void Straining::follow_breathing(double level_v) {
  const StrainingParameters& p = parameters_;
  if (recent_v_ <= p.threshold_v) {
    exchanging_ = false;
    held_s_ = 0.0;
    pace_worth_ = 1.0;
    return;
  }
  held_s_ += period_s_;
  if (exchanging_) {
    exchanging_ = level_v < exchange_over_share * recent_v_;
  } else if (level_v < p.breath_dip * recent_v_) {
    exchanging_ = true;
    if (held_s_ < same_breath_s) return;
    // Panting never lets the chest's pressure build. One odd cycle counts for half.
    pace_worth_ = 0.5 * (pace_worth_ + rise(held_s_, 0.5 * p.shortest_cycle_s, p.shortest_cycle_s));
    held_s_ = 0.0;
  }
}

}  // namespace bioconaid::models::physiological
