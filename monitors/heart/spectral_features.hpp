#pragma once

#include "monitors/heart/beat_record.hpp"

namespace bioconaid::monitors::heart {

/// The autoregressive power of each variable below and above 0.15 Hz, in windows half a section apart.
struct SpectralFeatures {
  struct Window {
    double time_s = 0.0;               ///< Of its middle.
    const Segment* segment = nullptr;  ///< That holds all of it, if one does.
    std::vector<double> values;
  };

  std::vector<std::string> names;
  std::vector<Window> windows;

  /// Divides each feature by its mean in the windows of `baseline` (equation 11). False if they have no window.
  bool normalise(std::span<const Segment* const> baseline);
};

[[nodiscard]] SpectralFeatures spectral_features(const BeatRecord& record);

/// A median of three against outliers, then Hanning's 1-2-1.
[[nodiscard]] std::vector<double> smooth_index(const std::vector<double>& values);

}  // namespace bioconaid::monitors::heart
