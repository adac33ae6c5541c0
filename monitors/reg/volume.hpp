#pragma once

#include <cmath>

namespace bioconaid::monitors::reg {

/// The head as a closed vessel in which blood displaces cerebrospinal fluid (Shender 1989, equations 49 to 80). Shender
/// found that this model makes too many assumptions to describe his measurements.
struct HeadModel {
  double diameter_cm = 20.0;
  double blood_ohm_cm = 150.0;
  double fluid_ohm_cm = 60.0;

  /// Equation 66.
  [[nodiscard]] double pulse_volume_ml(double pulse_ohm, double resting_ohm) const {
    return -ml_ohm() * pulse_ohm / (resting_ohm * resting_ohm);
  }

  /// Equation 80.
  [[nodiscard]] double shifted_volume_ml(double loaded_ohm, double resting_ohm) const {
    return (resting_ohm / loaded_ohm - 1.0) * ml_ohm() / resting_ohm;
  }

  /// Solves equation 66 for the resistance, which Shender did not measure. It assumes that a pulse at 1 G is 12 ml.
  [[nodiscard]] double resting_ohm_from(double pulse_ohm) const { return std::sqrt(-ml_ohm() * pulse_ohm / 12.0); }

 private:
  [[nodiscard]] double ml_ohm() const {
    return 2.0 * diameter_cm * diameter_cm * blood_ohm_cm * fluid_ohm_cm / (3.0 * (fluid_ohm_cm - blood_ohm_cm));
  }
};

}  // namespace bioconaid::monitors::reg
