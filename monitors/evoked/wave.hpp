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
  std::size_t ordinal = 0;  ///< Its place in its series, from 1; 0 for a superaverage.
  double time_s = missing;  ///< The mean of its stimuli.
  std::size_t sweeps = 0;
  std::vector<double> mean_uv;
  std::vector<double> deviation_uv;  ///< NaN in a difference.
  std::vector<double> error_uv;
  Shift shift;
  bool difference = false;
};

/// Each wave called `first`, less the one called `second` that is otherwise the same. The names are both conditions,
/// both leads or both segments. Errors add as if independent, which between leads they are not.
[[nodiscard]] std::vector<Wave> differences(std::span<const Wave> waves, const std::string& first,
                                            const std::string& second);

}  // namespace bioconaid::monitors::evoked
