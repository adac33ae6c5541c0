#pragma once

#include <span>
#include <vector>

namespace bioconaid::monitors::evoked {

/// The running mean and standard deviation of one lead's sweeps (Welford 1962).
class Average {
 public:
  void add(std::span<const double> sweep_uv);

  [[nodiscard]] std::size_t count() const { return count_; }
  [[nodiscard]] const std::vector<double>& mean_uv() const { return mean_uv_; }
  /// The standard deviation of the sweeps, and the standard error of their mean. Both are NaN for a single sweep.
  [[nodiscard]] std::vector<double> deviation_uv() const;
  [[nodiscard]] std::vector<double> error_uv() const;
  /// Returns the mean after leaving out `part` sweeps whose mean is `part_uv`. If none would remain, none is left out.
  [[nodiscard]] std::vector<double> mean_without(std::span<const double> part_uv, std::size_t part) const;

 private:
  std::size_t count_ = 0;
  std::vector<double> mean_uv_;
  std::vector<double> squares_;
};

}  // namespace bioconaid::monitors::evoked
