#include "models/physiological/sight.hpp"

#include "models/physiological/ramp.hpp"

namespace bioconaid::models::physiological {
namespace {

// The order of the signs is the clinical one; where each starts and ends on the way to blackout is a drawing choice.
constexpr double colour_fades_at = -0.2;
constexpr double field_closed_at = 0.9;
constexpr double fastest_fade_s = 0.7;  ///< From grey-out to blackout, or back.
constexpr double retina_slack = 0.35;   ///< Worth about 0.1 G, as is the next.
constexpr double red_slack = 0.06;

/// A sign worsens at once but eases only past some slack, so that a ripple moves neither picture nor state.
double with_slack(double shown, double actual, double slack) {
  return std::min(std::max(shown, actual), actual + slack);
}

double toward(double value, double target, double step) {
  return std::min(std::max(target, value - step), value + step);
}

Field closing_field(double loss) {
  Field field;
  const double disc_offset_deg = VisualField{}.disc_offset_deg;
  field.limit_deg *= 1.0 - rise(loss, 0.0, field_closed_at);
  // The circle keeps the visual axis well inside it, or the field would jump as its edge crossed the axis.
  const double drawn_out = rise(field.limit_deg, 0.0, 2.0 * disc_offset_deg);
  field.disc_right_deg *= drawn_out;
  field.disc_up_deg *= drawn_out;
  field.fovea_deg *= 1.0 - rise(loss, field_closed_at, 1.0);
  return field;
}

void draw(double loss, double haze, double redness, Picture& picture) {
  if (loss <= colour_fades_at && haze == 0.0 && redness == 0.0) {
    picture = {};
    return;
  }
  const double veil = (1.0 - 0.3 * haze) * (1.0 - 0.6 * redness);
  picture.saturation = (1.0 - rise(loss, colour_fades_at, 0.5)) * (1.0 - 0.7 * haze);
  picture.field = closing_field(loss);
  picture.tunnel_opacity = tunnel_opacity(picture.field.limit_deg, Field{}.limit_deg);
  picture.brightness_side = (1.0 - rise(loss, 0.0, 0.7)) * veil;
  picture.contrast_side = picture.brightness_side;
  picture.contrast_center = (1.0 - rise(loss, 0.25, 1.0)) * veil;
  picture.acuity = (1.0 - rise(loss, 0.25, 1.0)) * (1.0 - 0.7 * haze) * (1.0 - 0.5 * redness);
  picture.brightness_center = (1.0 - rise(loss, 0.4, 1.0)) * veil;
  picture.redness = redness * (1.0 - rise(loss, 0.4, 1.0));
}

}  // namespace

Sight::Sight(const Parameters& parameters, double period_s)
    : greyout_debt_(parameters.sight.greyout_debt),
      per_blackout_span_(1.0 / parameters.sight.blackout_span),
      redout_push_g_(1.0 - parameters.redout.starts_at_g),
      per_redout_span_(1.0 / parameters.redout.span_g),
      fastest_step_(period_s / fastest_fade_s),
      congestion_g_(parameters.redout.congests_s, period_s),
      retina_loss_(colour_fades_at),
      shown_loss_(colour_fades_at) {}

void Sight::step(double retina_debt, double column_g, const Consciousness& mind, Command& command) {
  // The veins hold only so much, so even the hardest push takes about a second to redden the picture.
  constexpr double fullest_g = 8.0;
  const double congestion_g = congestion_g_.step(std::clamp(1.0 - column_g, 0.0, fullest_g));
  red_loss_ = with_slack(red_loss_, (congestion_g - redout_push_g_) * per_redout_span_, red_slack);
  retina_loss_ = with_slack(retina_loss_, (retina_debt - greyout_debt_) * per_blackout_span_, retina_slack);

  // Sight comes back over the first quarter of the confusion.
  const double mind_loss = colour_fades_at + (1.0 - colour_fades_at) * rise(mind.confusion(), 0.75, 1.0);
  shown_loss_ = toward(shown_loss_, std::min(1.0, std::max(retina_loss_, mind_loss)), fastest_step_);
  haze_ = toward(haze_, mind.confusion(), fastest_step_);
  draw(shown_loss_, haze_, unit_clamp(red_loss_), command.picture);

  command.controls_ignored = mind.unconscious();
  command.state = mind.unconscious()       ? State::gloc
                  : retina_loss_ >= 1.0    ? State::blackout
                  : mind.confusion() > 0.0 ? State::recovering
                  : red_loss_ > 0.0        ? State::redout
                  : shown_loss_ > 0.0      ? State::greyout
                                           : State::clear;
}

}  // namespace bioconaid::models::physiological
