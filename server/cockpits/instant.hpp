#pragma once

#include <chrono>

namespace bioconaid::server {

/// Cockpits read no clock: they are told the time, so that tests can set it.
using Instant = std::chrono::steady_clock::time_point;

inline double seconds_between(Instant from, Instant to) { return std::chrono::duration<double>(to - from).count(); }

inline Instant::duration duration_of(double seconds) {
  return std::chrono::round<Instant::duration>(std::chrono::duration<double>(seconds));
}

}  // namespace bioconaid::server
