#pragma once

namespace bioconaid::models {

/// The EMG's volt scale (Rogers et al. 1981, figure 6): straining counts above the threshold, and gains no more above
/// full strain.
inline constexpr double strain_threshold_v = 0.7;
inline constexpr double full_strain_v = 3.0;

}  // namespace bioconaid::models
