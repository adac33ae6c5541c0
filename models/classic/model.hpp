#pragma once

#include <cstdint>

#include "models/cardiovascular.hpp"
#include "models/classic/g_suit.hpp"
#include "models/classic/straining.hpp"
#include "models/command.hpp"
#include "models/ideal_strainer.hpp"
#include "models/stimulus.hpp"

namespace bioconaid::models {
struct Setup;
}

namespace bioconaid::models::classic {

/// Brightness and contrast fall linearly with eye-level pressure between these.
struct Dimming {
  double side_full_mmhg = 110.0;
  double side_dark_mmhg = 65.0;
  double center_full_mmhg = 85.0;
  double center_dark_mmhg = 28.7;  ///< Where the fovea goes.
  /// The listing has no foveal cone: its field follows equation 11 down to `all_dark_mmhg` and then vanishes.
  bool foveal_cone = true;
  double all_dark_mmhg = 37.3;
};

struct Parameters {
  double set_point_mmhg = 120.0;
  double variation_sd_mmhg = 0.0;  ///< Of n, the day's departure from the set point.
  double mmhg_per_g = 21.4;
  bool seat_cosine = true;  ///< The listing leaves it out.
  CardiovascularResponse response;
  GSuit suit;
  Straining straining;
  VisualField field;
  Dimming dimming;
  /// The manoeuvre that K2 rewards: a long cycle, and a breath that lets the strain go.
  StrainerParameters strainer{.cycle_s = 5.0, .exchange_s = 0.2, .exchange_share = 0.0};
};

/// The model of Rogers et al. 1981, section 2: PV = 120 + PVc + PVg + PVs + n.
class Model {
 public:
  explicit Model(const Setup& setup);

  /// Fills in the state, the picture and the pressures.
  void step(const Stimulus& stimulus, Command& command);

 private:
  void see(Command& command) const;

  Parameters parameters_;
  double tick_hz_;
  double gain_mmhg_per_g_;
  double variation_mmhg_;
  Field rest_field_;
  CardiovascularFilter circulation_;
  std::int64_t straining_ticks_ = 0;
};

}  // namespace bioconaid::models::classic
