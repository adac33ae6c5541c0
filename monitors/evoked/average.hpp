#pragma once

#include <span>
#include <vector>

namespace bioconaid::monitors::evoked {

/// The mean and scatter of one lead's sweeps, kept as they come (Welford 1962).
class Average {
 public:
  void add(std::span<const double> sweep_uv);

  [[nodiscard]] std::size_t count() const { return count_; }
  [[nodiscard]] const std::vector<double>& mean_uv() const { return mean_uv_; }
  /// From sweep to sweep, and of the mean. Both are NaN for a single sweep.
  [[nodiscard]] std::vector<double> deviation_uv() const;
  [[nodiscard]] std::vector<double> error_uv() const;
  /// The mean without `part` sweeps of the mean given; all of it, if they are all that it has.
  [[nodiscard]] std::vector<double> mean_without(std::span<const double> part_uv, std::size_t part) const;

 private:
  std::size_t count_ = 0;
  std::vector<double> mean_uv_;
  std::vector<double> squares_;
};

}  // namespace bioconaid::monitors::evoked
