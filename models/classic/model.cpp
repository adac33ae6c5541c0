#include "models/classic/model.hpp"

#include "models/seeded_normal.hpp"
#include "models/setup.hpp"
#include "models/units.hpp"

namespace bioconaid::models::classic {
namespace {

double ramp(double value, double zero_at, double one_at) {
  if (value <= zero_at) return 0.0;
  return value >= one_at ? 1.0 : (value - zero_at) / (one_at - zero_at);
}

}  // namespace

Model::Model(const Setup& setup)
    : parameters_(setup.classic),
      tick_hz_(setup.tick_hz),
      gain_mmhg_per_g_(parameters_.mmhg_per_g * (parameters_.seat_cosine ? std::cos(radians(setup.seat_deg)) : 1.0)),
      variation_mmhg_(parameters_.variation_sd_mmhg * SeededNormal(setup.seed)()),
      rest_field_(parameters_.field.with_limit(parameters_.field.limit_deg(parameters_.set_point_mmhg))),
      circulation_(parameters_.response, 1.0 / setup.tick_hz) {}

void Model::step(const Stimulus& stimulus, Command& command) {
  const Parameters& p = parameters_;
  command.pvc_mmhg = gain_mmhg_per_g_ * circulation_.step(1.0 - stimulus.gz);
  command.pvg_mmhg =
      stimulus.suit_worn ? p.suit.protection_mmhg(stimulus.suit_mmhg - stimulus.suit_schedule_mmhg, stimulus.gz) : 0.0;
  command.pvs_mmhg = p.straining.protection_mmhg(stimulus.emg_v, static_cast<double>(straining_ticks_) / tick_hz_);
  straining_ticks_ = stimulus.emg_v > p.straining.threshold_v ? straining_ticks_ + 1 : 0;

  command.pv_mmhg =
      std::max(0.0, p.set_point_mmhg + command.pvc_mmhg) + command.pvg_mmhg + command.pvs_mmhg + variation_mmhg_;
  compute_vision(command);
}

void Model::compute_vision(Command& command) const {
  const Dimming& dimming = parameters_.dimming;
  const double pv_mmhg = command.pv_mmhg;
  const double collapse_mmhg =
      dimming.foveal_cone ? parameters_.field.peripheral_collapse_mmhg() : dimming.all_dark_mmhg;
  const double blind_mmhg = collapse_mmhg - (dimming.foveal_cone ? parameters_.field.fovea_margin_mmhg : 0.0);
  const bool blind = pv_mmhg <= blind_mmhg;

  Picture& picture = command.picture;
  picture.field = rest_field_;
  picture.field.limit_deg = pv_mmhg > collapse_mmhg ? parameters_.field.limit_deg(pv_mmhg) : 0.0;
  if (blind || !dimming.foveal_cone) picture.field.fovea_deg = 0.0;
  picture.tunnel_opacity = tunnel_opacity(picture.field.limit_deg, rest_field_.limit_deg);
  picture.brightness_side = blind ? 0.0 : ramp(pv_mmhg, dimming.side_dark_mmhg, dimming.side_full_mmhg);
  picture.brightness_center = blind ? 0.0 : ramp(pv_mmhg, dimming.center_dark_mmhg, dimming.center_full_mmhg);
  picture.contrast_side = picture.brightness_side;
  picture.contrast_center = picture.brightness_center;

  command.reserve = ramp(pv_mmhg, blind_mmhg, parameters_.set_point_mmhg);
  command.state = picture.brightness_center <= 0.0 ? State::blackout
                  : picture.brightness_side <= 0.0 ? State::greyout
                                                   : State::clear;
}

}  // namespace bioconaid::models::classic
