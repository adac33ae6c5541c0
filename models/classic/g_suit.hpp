#pragma once

#include <algorithm>

namespace bioconaid::models::classic {

/// Eye-level pressure that an anti-G suit wins back (Rogers et al. 1981, eq. 2-4).
struct GSuit {
  double full_protection_mmhg = 42.8;  ///< Worth 2 G.
  double acceptable_band_mmhg = 80.0;  ///< A suit further below its schedule than this gives nothing.
  bool grows_with_g = false;           ///< If set, protection is full only at `full_at_g`, as in the Fortran listing.
  double full_at_g = 8.0;

  [[nodiscard]] double protection_mmhg(double above_schedule_mmhg, double gz) const {
    const double share = 1.0 + above_schedule_mmhg / acceptable_band_mmhg;
    if (share <= 0.0) return 0.0;
    return full_protection_mmhg * std::min(1.0, grows_with_g ? share * (gz - 1.0) / (full_at_g - 1.0) : share);
  }
};

}  // namespace bioconaid::models::classic
