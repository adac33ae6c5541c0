#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <vector>

namespace bioconaid::monitors::heart {

/// The last few seconds of a signal, addressed by the number of samples since its start.
class History {
 public:
  History(double rate_hz, double span_s) : ring_(static_cast<std::size_t>(std::ceil(rate_hz * span_s)) + 2) {}

  void push(double sample) { ring_[static_cast<std::size_t>(end_++) % ring_.size()] = sample; }

  [[nodiscard]] std::int64_t begin() const { return std::max<std::int64_t>(end_ - std::ssize(ring_), 0); }
  [[nodiscard]] std::int64_t end() const { return end_; }

  /// Outside what is kept, the nearest sample.
  [[nodiscard]] double operator[](std::int64_t index) const {
    return ring_[static_cast<std::size_t>(std::max(std::min(index, end_ - 1), begin())) % ring_.size()];
  }

  /// Of the samples from `centre - reach` to `centre + reach`.
  [[nodiscard]] double mean_around(std::int64_t centre, std::int64_t reach) const {
    double sum = 0.0;
    for (auto i = centre - reach; i <= centre + reach; ++i) sum += (*this)[i];
    return sum / static_cast<double>(2 * reach + 1);
  }

 private:
  std::vector<double> ring_;
  std::int64_t end_ = 0;
};

}  // namespace bioconaid::monitors::heart
