#include "models/physiological/forecast.hpp"

namespace bioconaid::models::physiological {
namespace {

constexpr double refresh_s = 0.4;
// The forecast takes short steps while the reflexes still oscillate, and then long steps to follow fatigue.
constexpr double near_step_s = 0.5;
constexpr int near_steps = 24;
constexpr double far_step_s = 4.0;
constexpr int far_steps = 12;

/// The steady pressure that leaves a store with this debt.
double steady_mmhg(const OxygenParameters& store, double debt) {
  return store.no_flow_mmhg + store.flow_span_mmhg * (1.0 - debt);
}

}  // namespace

Forecast::Forecast(const Parameters& parameters, double set_point_mmhg, double pooling, double period_s)
    : period_s_(period_s),
      blackout_debt_(parameters.sight.greyout_debt + parameters.sight.blackout_span),
      gloc_debt_(parameters.consciousness.gloc_debt),
      safe_fall_mmhg_(set_point_mmhg - std::max(steady_mmhg(parameters.retina, blackout_debt_),
                                                steady_mmhg(parameters.brain, gloc_debt_))),
      response_(parameters.response),
      near_(parameters, set_point_mmhg, pooling, near_step_s),
      far_(parameters, set_point_mmhg, pooling, far_step_s),
      age_s_(refresh_s) {}

void Forecast::step(const HeadState& head, const Load& load, const Straining& straining, Command& command) {
  age_s_ += period_s_;
  if (age_s_ >= refresh_s) {
    age_s_ = 0.0;
    blackout_s_ = gloc_s_ = std::nullopt;
    if (!stays_safe(head, load)) look_ahead(head, load, straining);
  }
  const auto count_down = [&](bool now, const std::optional<double>& ahead_s, std::optional<double>& seconds) {
    if (now) {
      seconds = 0.0;
    } else if (ahead_s) {
      seconds = std::max(period_s_, *ahead_s - age_s_);
    } else {
      seconds.reset();
    }
  };
  count_down(command.state == State::gloc, gloc_s_, command.seconds_to_gloc);
  count_down(command.state == State::gloc || command.state == State::blackout, blackout_s_,
             command.seconds_to_blackout);
}

bool Forecast::stays_safe(const HeadState& head, Load load) const {
  // Assume an exhausted pilot. The response is a damped spring, so its present energy limits every later swing.
  load.fatigue = 1.0;
  const double pooled_mmhg = near_.pooled_mmhg(head, load);
  const double gap_mmhg = head.reflex.settled_mmhg - pooled_mmhg;
  const double energy = gap_mmhg * gap_mmhg + response_.inertia_s2 * head.reflex.rate_mmhg_s * head.reflex.rate_mmhg_s;
  const double swing_mmhg = std::sqrt(energy * (1.0 + response_.lead_s * response_.lead_s / response_.inertia_s2));
  return pooled_mmhg + swing_mmhg < safe_fall_mmhg_;
}

void Forecast::look_ahead(HeadState head, const Load& load, const Straining& straining) {
  double ahead_s = 0.0;
  for (int i = 0; i < near_steps + far_steps && !gloc_s_; ++i) {
    const double step_s = i < near_steps ? near_step_s : far_step_s;
    Load later = load;
    later.protection_mmhg += straining.protection_mmhg(ahead_s + 0.5 * step_s);
    later.fatigue = straining.fatigue(ahead_s + 0.5 * step_s);
    const HeadState before = head;
    (i < near_steps ? near_ : far_).step(head, later);

    const auto crossing_s = [&](double from, double to, double limit) {
      return from >= limit ? ahead_s : ahead_s + step_s * (limit - from) / (to - from);
    };
    if (!blackout_s_ && head.retina_debt >= blackout_debt_) {
      blackout_s_ = crossing_s(before.retina_debt, head.retina_debt, blackout_debt_);
    }
    if (head.brain_debt >= gloc_debt_) {
      gloc_s_ = crossing_s(before.brain_debt, head.brain_debt, gloc_debt_);
      blackout_s_ = std::min(blackout_s_.value_or(*gloc_s_), *gloc_s_);
    }
    ahead_s += step_s;
  }
}

}  // namespace bioconaid::models::physiological
