#pragma once

#include "monitors/heart/beat_record.hpp"

namespace bioconaid::monitors::heart {

/// The autoregressive power of each variable below and above 0.15 Hz, in windows half a section apart.
struct SpectralFeatures {
  struct Window {
    double time_s = 0.0;               ///< The time of its middle.
    const Segment* segment = nullptr;  ///< The segment that holds the whole window, or null.
    std::vector<double> values;
  };

  std::vector<std::string> names;
  std::vector<Window> windows;

  /// Divides each feature by its mean in the windows of `baseline`, and returns false if there are none.
  /// This is equation 11 of the discriminant study in Knapp and Evans 1997.
  bool normalise(std::span<const Segment* const> baseline);
};

[[nodiscard]] SpectralFeatures spectral_features(const BeatRecord& record);

/// Applies a running median of three to remove outliers, and then a running mean with weights 1, 2, 1.
[[nodiscard]] std::vector<double> smooth_index(const std::vector<double>& values);

}  // namespace bioconaid::monitors::heart
