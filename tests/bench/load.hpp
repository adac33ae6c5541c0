#pragma once

#include <cstdint>
#include <memory>
#include <string>

#include "tests/bench/measure.hpp"

namespace bioconaid::bench {

/// Host-clock cockpits at 60 Hz, each on a connection of its own, driven by one thread. Frames go out when they are due
/// whether or not other cockpits have been answered, so a queue in the server shows in the round trips.
class Load {
 public:
  /// The first `with_emg` also stream 1 kHz EMG in chunks of one frame.
  Load(const std::string& address, int cockpits, int with_emg);
  ~Load();
  Load(const Load&) = delete;
  Load& operator=(const Load&) = delete;

  /// Adds each frame's round trip in microseconds, from when it was due, and also from when it was really sent.
  void fly(double seconds, Samples& round_trips, Samples* from_sending = nullptr);

  struct Losses {
    std::int64_t frames = 0;  ///< Sent, less those that the server counted.
    std::int64_t samples = 0;
    std::int64_t slips = 0;
    std::int64_t alarms = 0;  ///< About recording.
  };
  /// Asks the server, so only for the real one.
  Losses losses();

  [[nodiscard]] const std::string& first_cockpit_id() const;

 private:
  struct Hosts;
  std::unique_ptr<Hosts> hosts_;
};

}  // namespace bioconaid::bench
