#pragma once

#include <fmt/core.h>

#include <random>
#include <stdexcept>
#include <string>
#include <vector>

#include "server/cockpits/instant.hpp"

namespace bioconaid::simulation {

inline constexpr double step_s = 0.02;
inline constexpr int steps_a_run = 1500;

constexpr int steps_in(double seconds) { return static_cast<int>(seconds / step_s + 0.001); }

/// The simulated time of one run, and what has happened in it.
struct Story {
  int step = 0;
  std::vector<std::string> trace;

  [[nodiscard]] server::Instant now() const {
    return server::Instant(std::chrono::hours(1)) + step * std::chrono::milliseconds(20);
  }
  void tell(std::string_view who, std::string_view what) {
    trace.push_back(fmt::format("{:6.2f} s  {}: {}", step * step_s, who, what));
  }
};

inline void require(bool holds, std::string_view who, std::string_view rule) {
  if (!holds) throw std::logic_error(fmt::format("{}: {}", who, rule));
}

/// The standard fixes mt19937's numbers but not those of its distributions, and a seed must mean one run everywhere.
class Dice {
 public:
  Dice(std::uint32_t seed, std::uint32_t stream) : engine_(seed * 16 + stream) {}

  int below(int count) { return static_cast<int>(engine_() % static_cast<unsigned>(count)); }
  bool once_in(double seconds) { return below(steps_in(seconds)) == 0; }
  int steps_between(double from_s, double to_s) { return steps_in(from_s) + below(steps_in(to_s - from_s)); }

 private:
  std::mt19937 engine_;
};

}  // namespace bioconaid::simulation
