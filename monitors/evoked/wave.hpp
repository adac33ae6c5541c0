#pragma once

#include <span>
#include <string>
#include <vector>

#include "monitors/evoked/peaks.hpp"

namespace bioconaid::monitors::evoked {

/// An average, or the difference of two.
struct Wave {
  std::string segment;
  std::string condition;
  std::string lead;
  std::size_t ordinal = 0;  ///< Its number in its series, from 1. It is 0 for the mean of a whole segment.
  double time_s = missing;  ///< The mean time of its stimuli.
  std::size_t sweeps = 0;
  std::vector<double> mean_uv;
  std::vector<double> deviation_uv;  ///< NaN in a difference.
  std::vector<double> error_uv;
  Shift shift;
  bool difference = false;
};

/// Subtracts from each wave called `first` the matching wave called `second`. The two names are conditions, leads or
/// segments. Standard errors are added as if they were independent, which is not true for two leads.
[[nodiscard]] std::vector<Wave> differences(std::span<const Wave> waves, const std::string& first,
                                            const std::string& second);

}  // namespace bioconaid::monitors::evoked
