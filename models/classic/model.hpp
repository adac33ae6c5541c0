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

/// Brightness and contrast fall linearly with eye-level pressure, from each `full` pressure to its `dark` pressure.
struct Dimming {
  double side_full_mmhg = 110.0;
  double side_dark_mmhg = 65.0;
  double center_full_mmhg = 85.0;
  double center_dark_mmhg = 28.7;  ///< The pressure at which the fovea fails.
  /// The Fortran listing (Rogers et al. 1981) has no foveal cone: its field follows eq. 11 and ends at `all_dark_mmhg`.
  bool foveal_cone = true;
  double all_dark_mmhg = 37.3;
};

struct Parameters {
  double set_point_mmhg = 120.0;
  double variation_sd_mmhg = 0.0;  ///< The standard deviation of n, the day's departure from the set point.
  double mmhg_per_g = 21.4;
  bool seat_cosine = true;  ///< Scales G by the cosine of the seat angle. The Fortran listing does not.
  CardiovascularResponse response;
  GSuit suit;
  Straining straining;
  VisualField field;
  Dimming dimming;
  /// The manoeuvre that K2 (Straining::effect) rewards most: a long cycle, and no strain at all during each breath.
  StrainerParameters strainer{.cycle_s = 5.0, .exchange_s = 0.2, .exchange_share = 0.0};
};

/// The model of Rogers et al. 1981, section 2: PV = 120 + PVc + PVg + PVs + n.
class Model {
 public:
  explicit Model(const Setup& setup);

  /// Fills in the state, the picture and the pressures.
  void step(const Stimulus& stimulus, Command& command);

 private:
  void compute_vision(Command& command) const;

  Parameters parameters_;
  double tick_hz_;
  double gain_mmhg_per_g_;
  double variation_mmhg_;
  Field rest_field_;
  CardiovascularFilter circulation_;
  std::int64_t straining_ticks_ = 0;
};

}  // namespace bioconaid::models::classic
