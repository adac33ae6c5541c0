#pragma once

#include <memory>
#include <thread>

#include "emg/feed.hpp"

namespace bioconaid::emg {

/// The EMG thread, which serves every feed and sleeps while no samples come. Any other thread may call anything.
class Processor {
 public:
  Processor();
  ~Processor();
  Processor(const Processor&) = delete;
  Processor& operator=(const Processor&) = delete;

  /// A feed is served until its last holder lets go. One that outlives the processor goes stale.
  /// Throws std::invalid_argument for a bad format.
  [[nodiscard]] std::shared_ptr<Feed> open(Format format, Clock::duration stale_after = std::chrono::milliseconds(250));

  /// Waits until everything pushed before this call has been processed and tapped.
  void drain();

 private:
  struct Shared;
  void run();

  std::shared_ptr<Shared> shared_;
  std::thread thread_;
};

}  // namespace bioconaid::emg
