#pragma once

#include <algorithm>
#include <vector>

namespace bioconaid::emg {

/// The value with `share` of the others below it, and 0 if there are none.
inline double quantile(std::vector<double> values, double share) {
  if (values.empty()) return 0.0;
  const auto place = values.begin() + static_cast<std::ptrdiff_t>(share * static_cast<double>(values.size() - 1));
  std::nth_element(values.begin(), place, values.end());
  return *place;
}

}  // namespace bioconaid::emg
