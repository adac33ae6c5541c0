#pragma once

#include <fmt/core.h>
#include <sys/types.h>

#include <algorithm>
#include <chrono>
#include <fstream>
#include <string>
#include <vector>

namespace bioconaid::bench {

using Clock = std::chrono::steady_clock;

inline double microseconds_since(Clock::time_point start) {
  return std::chrono::duration<double, std::micro>(Clock::now() - start).count();
}

inline Clock::time_point after(Clock::time_point start, double seconds) {
  return start + std::chrono::round<Clock::duration>(std::chrono::duration<double>(seconds));
}

struct Samples {
  std::vector<double> values;

  [[nodiscard]] double quantile(double share) const {
    std::vector<double> sorted = values;
    std::ranges::sort(sorted);
    return sorted.at(static_cast<std::size_t>(share * static_cast<double>(sorted.size() - 1)));
  }
  [[nodiscard]] double median() const { return quantile(0.5); }
  [[nodiscard]] double p99() const { return quantile(0.99); }

  void print(const std::string& what, const char* unit = "us") const {
    fmt::print("  {:<44} median {:8.1f}  p99 {:8.1f}  max {:8.1f} {}  (n = {})\n", what, median(), p99(), quantile(1),
               unit, values.size());
  }
};

inline void print_verdict(const std::string& what, double value, double at_most, const char* unit = "x") {
  fmt::print("  {}: {:.3g}{} (target at most {:g}{}): {}\n", what, value, unit, at_most, unit,
             value <= at_most ? "met" : "MISSED");
  std::fflush(stdout);
}

/// A number from /proc/PID/status, such as "VmRSS" in kB or "Threads"; 0 once the process has ended.
inline double process_status(pid_t pid, const std::string& key) {
  std::ifstream status("/proc/" + std::to_string(pid) + "/status");
  for (std::string line; std::getline(status, line);) {
    if (line.starts_with(key + ':')) return std::stod(line.substr(key.size() + 1));
  }
  return 0;
}

}  // namespace bioconaid::bench
