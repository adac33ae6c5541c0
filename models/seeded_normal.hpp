#pragma once

#include <cmath>
#include <cstdint>
#include <numbers>
#include <random>

namespace bioconaid::models {

/// Standard normal draws by Box and Muller's method. std::normal_distribution differs between standard libraries,
/// and a seed has to mean the same pilot everywhere.
class SeededNormal {
 public:
  explicit SeededNormal(std::uint64_t seed) : bits_(seed) {}

  double operator()() {
    const double radius = std::sqrt(-2.0 * std::log(uniform()));
    return radius * std::cos(2.0 * std::numbers::pi * uniform());
  }

 private:
  double uniform() { return (static_cast<double>(bits_() >> 12U) + 0.5) * 0x1p-52; }

  std::mt19937_64 bits_;
};

}  // namespace bioconaid::models
