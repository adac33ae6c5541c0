#pragma once

#include <array>
#include <atomic>
#include <bit>
#include <chrono>
#include <cstdint>
#include <optional>

#include "emg/chain.hpp"

namespace bioconaid::emg {

/// The straining level of the last 20 s, for frames that arrive late. One thread at a time writes, and any may read
/// without a lock.
class LevelHistory {
 public:
  using Clock = std::chrono::steady_clock;
  static constexpr std::chrono::milliseconds slot_length{10};

  void keep(Clock::time_point time, double emg_v, Quality quality) noexcept {
    const std::uint64_t slot = slot_of(time);
    slots_[slot % slots_.size()].store(tag_of(slot) << 36U | static_cast<std::uint64_t>(quality) << 32U |
                                           std::bit_cast<std::uint32_t>(static_cast<float>(emg_v)),
                                       std::memory_order_relaxed);
  }

  void clear() noexcept {
    for (auto& slot : slots_) slot.store(0, std::memory_order_relaxed);
  }

  /// The newest level at `time`, unless it was older than `longest_age` then. The reading has no envelope.
  [[nodiscard]] std::optional<Reading> at(Clock::time_point time, Clock::duration longest_age) const noexcept {
    for (Clock::duration age{}; age < longest_age; age += slot_length) {
      const std::uint64_t slot = slot_of(time - age);
      const std::uint64_t word = slots_[slot % slots_.size()].load(std::memory_order_relaxed);
      if (word >> 36U != tag_of(slot)) continue;
      return Reading{.emg_v = std::bit_cast<float>(static_cast<std::uint32_t>(word)),
                     .quality = static_cast<Quality>(word >> 32U & 0xFU)};
    }
    return std::nullopt;
  }

 private:
  static constexpr std::size_t slot_count = 2048;

  static std::uint64_t slot_of(Clock::time_point time) { return time.time_since_epoch() / slot_length; }
  /// Tells a slot from those that used its place before. It is never 0, as an unused place is.
  static std::uint64_t tag_of(std::uint64_t slot) { return slot / slot_count % 0xFFF'FFFFU + 1; }

  std::array<std::atomic<std::uint64_t>, slot_count> slots_{};
};

}  // namespace bioconaid::emg
