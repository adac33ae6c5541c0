#pragma once

#include <memory>
#include <thread>

#include "emg/feed.hpp"

namespace bioconaid::emg {

/// Owns the EMG thread, which serves every feed and sleeps while no samples come. Any other thread may call any
/// function.
class Processor {
 public:
  Processor();
  ~Processor();
  Processor(const Processor&) = delete;
  Processor& operator=(const Processor&) = delete;

  /// The feed is processed for as long as someone holds a pointer to it. If it outlives the processor, it goes stale.
  /// Throws std::invalid_argument for a bad format.
  [[nodiscard]] std::shared_ptr<Feed> open(Format format, Clock::duration stale_after = std::chrono::milliseconds(250));

  /// Waits until every sample pushed before this call has been processed and passed to its feed's tap.
  void drain();

 private:
  struct Shared;
  void run();

  std::shared_ptr<Shared> shared_;
  std::thread thread_;
};

}  // namespace bioconaid::emg
