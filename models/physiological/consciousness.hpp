#pragma once

#include <algorithm>

#include "models/physiological/parameters.hpp"

namespace bioconaid::models::physiological {

/// G-LOC, waking and confusion. Waking starts only when the brain has oxygen again, so easing G slowly delays it.
class Consciousness {
 public:
  Consciousness(const ConsciousnessParameters& parameters, double period_s)
      : per_gloc_debt_(1.0 / parameters.gloc_debt),
        waking_step_(period_s / parameters.waking_s),
        clearing_step_(period_s / parameters.confusion_s) {}

  void step(double brain_debt) {
    oxygen_left_ = 1.0 - brain_debt * per_gloc_debt_;
    if (oxygen_left_ <= 0.0) {
      stupor_ = confusion_ = 1.0;
    } else if (stupor_ > 0.0) {
      stupor_ = std::max(0.0, stupor_ - waking_step_);
    } else {
      confusion_ = std::max(0.0, confusion_ - clearing_step_);
    }
  }

  [[nodiscard]] bool unconscious() const { return stupor_ > 0.0; }
  /// This is 1 on waking, and falls to 0 when the pilot is fit to fly.
  [[nodiscard]] double confusion() const { return confusion_; }
  [[nodiscard]] double reserve() const { return std::max(0.0, oxygen_left_) * (1.0 - stupor_); }

 private:
  double per_gloc_debt_;
  double waking_step_;
  double clearing_step_;
  double oxygen_left_ = 1.0;
  double stupor_ = 0.0;
  double confusion_ = 0.0;
};

}  // namespace bioconaid::models::physiological
