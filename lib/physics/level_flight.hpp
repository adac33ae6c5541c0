#pragma once

#include <array>
#include <cmath>
#include <cstddef>

namespace bioconaid {

/// Works out from a series of G values what level flight reads in it. It should be +1. Files and live frames share this
/// one rule: a series that starts at +1 is right, and any other reading must be more common than +1 to be believed.
class LevelFlight {
 public:
  enum Reading : std::size_t { right, reversed, metric, metric_reversed, without_gravity };
  static constexpr std::array<double, 5> values{1, -1, 9.8, -9.8, 0};

  void observe(double g) {
    if (count_++ == 0) first_ = g;
    for (std::size_t i = 0; i < values.size(); ++i) counts_[i] += is_near(i, g) ? 1 : 0;
  }

  [[nodiscard]] Reading reading() const {
    if (is_near(right, first_)) return right;
    Reading at_start = right;
    for (const Reading mistake : {reversed, metric, metric_reversed, without_gravity}) {
      if (!outnumbers_right(mistake)) continue;
      if (is_common(mistake)) return mistake;
      if (is_near(mistake, first_)) at_start = mistake;
    }
    return at_start;
  }

  [[nodiscard]] bool is_common(Reading reading) const { return 3 * counts_[reading] >= count_; }
  [[nodiscard]] bool outnumbers_right(Reading reading) const { return counts_[reading] > counts_[right]; }
  [[nodiscard]] std::size_t count() const { return count_; }
  [[nodiscard]] double first() const { return first_; }

 private:
  static bool is_near(std::size_t reading, double g) {
    constexpr std::array<double, 5> tolerances{0.5, 0.35, 0.6, 0.6, 0.15};
    return std::abs(g - values[reading]) <= tolerances[reading];
  }

  std::size_t count_ = 0;
  double first_ = 1;
  std::array<std::size_t, 5> counts_{};
};

}  // namespace bioconaid
