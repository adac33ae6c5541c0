#pragma once

#include <algorithm>
#include <array>
#include <atomic>
#include <cstdint>

namespace bioconaid::server {

/// Durations, counted without a lock or an allocation so that the tick can report its own.
class Histogram {
 public:
  static constexpr std::array bounds_s{5e-6, 1e-5, 2e-5, 5e-5, 1e-4, 2e-4, 5e-4, 1e-3, 2e-3, 5e-3, 1e-2, 5e-2, 0.25};

  void observe(double seconds) {
    counts_.at(std::ranges::lower_bound(bounds_s, seconds) - bounds_s.begin()).fetch_add(1, std::memory_order_relaxed);
    sum_ns_.fetch_add(static_cast<std::int64_t>(seconds * 1e9), std::memory_order_relaxed);
  }

  /// Counts the durations in (bounds_s[bucket - 1], bounds_s[bucket]]. One more bucket holds all that are longer.
  [[nodiscard]] std::uint64_t count(std::size_t bucket) const { return counts_.at(bucket); }
  [[nodiscard]] double sum_s() const { return static_cast<double>(sum_ns_) * 1e-9; }

 private:
  std::array<std::atomic<std::uint64_t>, bounds_s.size() + 1> counts_{};
  std::atomic<std::int64_t> sum_ns_{0};
};

}  // namespace bioconaid::server
