#include "models/visual_field.hpp"

#include <algorithm>
#include <cmath>

#include "models/units.hpp"

namespace bioconaid::models {

double Field::radius_deg(Eye eye, double right, double up) const {
  const double along = (eye == Eye::right ? disc_right_deg : -disc_right_deg) * right + disc_up_deg * up;
  const double offset_squared = disc_right_deg * disc_right_deg + disc_up_deg * disc_up_deg;
  const double radical = along * along - offset_squared + limit_deg * limit_deg;
  if (limit_deg <= 0.0 || radical < 0.0) return fovea_deg;
  return std::max(fovea_deg, along + std::sqrt(radical));
}

double Field::radius_deg(Eye eye, double polar_deg) const {
  return radius_deg(eye, std::cos(radians(polar_deg)), std::sin(radians(polar_deg)));
}

double Field::half_angle_deg() const { return radius_deg(disc_right_deg >= 0.0 ? Eye::right : Eye::left, 1.0, 0.0); }

double VisualField::limit_deg(double eye_level_mmhg) const {
  const double perfusion_mmhg = eye_level_mmhg - intraocular_mmhg;
  if (perfusion_mmhg <= vessel_closing_mmhg) return 0.0;
  return retina_limit_deg * (perfusion_mmhg - vessel_closing_mmhg) / perfusion_mmhg;
}

double VisualField::peripheral_collapse_mmhg() const {
  return intraocular_mmhg + vessel_closing_mmhg * retina_limit_deg / (retina_limit_deg - disc_offset_deg);
}

Field VisualField::with_limit(double limit_deg) const {
  return {.limit_deg = limit_deg,
          .disc_right_deg = disc_offset_deg * std::cos(radians(disc_below_deg)),
          .disc_up_deg = -disc_offset_deg * std::sin(radians(disc_below_deg)),
          .fovea_deg = fovea_deg};
}

}  // namespace bioconaid::models
