#pragma once

namespace bioconaid::models {

enum class Eye { left, right };

/// What each eye still sees, on a polar map about its visual axis: a circle centred on the optic disc, where the blood
/// comes in, together with the foveal cone (Rogers et al. 1981, figures 11 and 12). The left eye mirrors the right.
/// The defaults are the field of a pilot at rest.
struct Field {
  double limit_deg = 91.3;  ///< Radius of the circle that gets blood; 0 if the periphery has collapsed.
  double disc_right_deg = 9.84807753012208;  ///< The centre of that circle, in the right eye.
  double disc_up_deg = -1.7364817766693033;
  double fovea_deg = 5.0;  ///< 0 once central vision has gone.

  /// How far from its axis an eye sees, at a polar angle counted anticlockwise from the pilot's right (eq. 11).
  [[nodiscard]] double radius_deg(Eye eye, double polar_deg) const;

  /// How far from its axis an eye sees, in a direction given as a unit vector.
  [[nodiscard]] double radius_deg(Eye eye, double right, double up) const;

  /// How far both eyes together see to either side.
  [[nodiscard]] double half_angle_deg() const;

  bool operator==(const Field&) const = default;
};

/// The field that an eye-level pressure keeps supplied with blood (Rogers et al. 1981, section 2.4).
struct VisualField {
  double retina_limit_deg = 110.0;    ///< K4: the edge of the retina (the ora serrata).
  double intraocular_mmhg = 20.0;     ///< P_IO.
  double vessel_closing_mmhg = 17.0;  ///< P_CRIT.
  double disc_offset_deg = 10.0;      ///< r_d: from the visual axis to the optic disc.
  double disc_below_deg = 10.0;       ///< d: the disc's polar angle below the horizontal.
  double fovea_deg = 5.0;
  double fovea_margin_mmhg = 10.0;  ///< The fovea fails at a pressure this much lower than the periphery does.

  /// The radius of the circle that gets blood (x_L of eq. 9). It is 0 if the pressure opens no vessel.
  [[nodiscard]] double limit_deg(double eye_level_mmhg) const;

  /// The pressure at which that circle no longer contains the visual axis (eq. 15).
  [[nodiscard]] double peripheral_collapse_mmhg() const;

  /// Makes a Field with this optic disc and foveal cone, in which the circle that gets blood has the given radius.
  [[nodiscard]] Field with_limit(double limit_deg) const;
};

}  // namespace bioconaid::models
