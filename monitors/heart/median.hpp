#pragma once

#include <algorithm>
#include <cmath>
#include <limits>
#include <vector>

namespace bioconaid::monitors::heart {

/// The value with this share of the others below it; NaN if there are none.
inline double quantile(std::vector<double> values, double share) {
  if (values.empty()) return std::numeric_limits<double>::quiet_NaN();
  const auto at = values.begin() + std::lround(share * static_cast<double>(values.size() - 1));
  std::ranges::nth_element(values, at);
  return *at;
}

inline double median(std::vector<double> values) { return quantile(std::move(values), 0.5); }

/// The median of the last nine values, which one odd value cannot move.
class RecentMedian {
 public:
  void add(double value) {
    if (values_.size() == 9) values_.erase(values_.begin());
    values_.push_back(value);
    median_ = median(values_);
  }
  [[nodiscard]] double value_or(double fallback) const { return values_.empty() ? fallback : median_; }

 private:
  std::vector<double> values_;
  double median_ = 0.0;
};

}  // namespace bioconaid::monitors::heart
