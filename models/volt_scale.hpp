#pragma once

namespace bioconaid::models {

/// The EMG volt scale (Rogers et al. 1981, figure 6). Protection starts at the threshold and grows until full strain.
inline constexpr double strain_threshold_v = 0.7;
inline constexpr double full_strain_v = 3.0;

}  // namespace bioconaid::models
