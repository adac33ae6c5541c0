#pragma once

#include <chrono>
#include <thread>

namespace bioconaid::testing {

/// Waits for another thread or process to make `condition` true. The limit only ends a test that would hang;
/// it is no measure of speed.
template <typename Condition>
bool eventually(Condition condition) {
  const auto limit = std::chrono::steady_clock::now() + std::chrono::seconds(60);
  while (!condition()) {
    if (std::chrono::steady_clock::now() > limit) return false;
    std::this_thread::sleep_for(std::chrono::milliseconds(2));
  }
  return true;
}

}  // namespace bioconaid::testing
