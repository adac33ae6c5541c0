#include "models/physiological/model.hpp"

#include "models/seeded_normal.hpp"
#include "models/units.hpp"

namespace bioconaid::models::physiological {
namespace {

/// Blood has a relative density of 1.055, and mercury of 13.6 (Shender 1989, eq. 81).
constexpr double mmhg_per_cm = 10.0 * 1.055 / 13.6;

double todays_set_point_mmhg(const Setup& setup) {
  if (setup.pilot.variation_sd_mmhg <= 0.0) return setup.pilot.systolic_mmhg;
  // A pilot with a lower pressure would not have passed the medical check before the flight.
  constexpr double lowest_mmhg = 90.0;
  return std::max(lowest_mmhg, setup.pilot.systolic_mmhg + setup.pilot.variation_sd_mmhg * SeededNormal(setup.seed)());
}

double column_tilt(const Setup& setup) { return radians(setup.seat_deg - setup.physiological.eye_forward_deg); }

double suit_mmhg_per_psi(const Setup& setup) {
  const SuitParameters& suit = setup.physiological.suit;
  return setup.suit_type == SuitType::standard ? suit.standard_mmhg_per_psi : suit.full_coverage_mmhg_per_psi;
}

}  // namespace

Model::Model(const Setup& setup)
    : set_point_mmhg_(todays_set_point_mmhg(setup)),
      column_mmhg_per_g_(mmhg_per_cm * setup.pilot.eye_heart_cm),
      gz_share_(std::cos(column_tilt(setup))),
      gx_share_(-std::sin(column_tilt(setup))),
      deepest_push_g_(1.0 - setup.physiological.push.deepest_g),
      suit_share_(suit_mmhg_per_psi(setup) / mmhg_per_psi),
      useful_suit_mmhg_(setup.physiological.suit.useful_psi * mmhg_per_psi),
      breathing_share_(setup.physiological.suit.breathing_share),
      straining_(setup.physiological.straining, setup.pilot, 1.0 / setup.tick_hz),
      supply_(setup.physiological, set_point_mmhg_, setup.pilot.pooling, 1.0 / setup.tick_hz),
      consciousness_(setup.physiological.consciousness, 1.0 / setup.tick_hz),
      sight_(setup.physiological, 1.0 / setup.tick_hz),
      forecast_(setup.physiological, set_point_mmhg_, setup.pilot.pooling, 1.0 / setup.tick_hz) {}

void Model::step(const Stimulus& stimulus, Command& command) {
  const double above_rest_g = gz_share_ * (stimulus.gz - 1.0) + gx_share_ * stimulus.gx;
  command.pvg_mmhg = equipment_mmhg(stimulus);
  // The real person in the simulator stays awake, but the simulated pilot cannot strain during G-LOC.
  command.pvs_mmhg = straining_.step(consciousness_.unconscious() ? 0.0 : stimulus.emg_v);
  command.fatigue = straining_.fatigue(0.0);

  const Load relaxed{.column_mmhg = column_mmhg_per_g_ * above_rest_g,
                     .protection_mmhg = command.pvg_mmhg,
                     .fatigue = command.fatigue,
                     .push_g = std::clamp(-above_rest_g, 0.0, deepest_push_g_)};
  Load load = relaxed;
  load.protection_mmhg += command.pvs_mmhg;
  command.pv_mmhg = supply_.step(head_, load);
  command.pvc_mmhg = command.pv_mmhg - set_point_mmhg_ - load.protection_mmhg;

  consciousness_.step(head_.brain_debt);
  command.reserve = consciousness_.reserve();
  sight_.step(head_.retina_debt, 1.0 + above_rest_g, consciousness_, command);
  forecast_.step(head_, relaxed, straining_, command);
}

double Model::equipment_mmhg(const Stimulus& stimulus) const {
  const double suit_mmhg = std::clamp(stimulus.suit_mmhg, 0.0, useful_suit_mmhg_);
  // Pressure in the chest that the suit does not match only pushes blood into the legs.
  return suit_share_ * suit_mmhg + breathing_share_ * std::min(stimulus.breathing_mmhg, suit_mmhg);
}

}  // namespace bioconaid::models::physiological
