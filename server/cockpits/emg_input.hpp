#pragma once

#include <vector>

#include "emg/sources/paced_sources.hpp"
#include "server/cockpits/flight.hpp"

namespace bioconaid::server {

/// A cockpit's one source of EMG. It gives the feed to the flight, and takes the feed's samples from the EMG thread for
/// the sortie and for watchers' strip charts. Any thread may call anything.
class EmgInput {
 public:
  explicit EmgInput(Flight& flight) : flight_(flight) {}
  ~EmgInput() { close(); }
  EmgInput(const EmgInput&) = delete;
  EmgInput& operator=(const EmgInput&) = delete;

  /// Returns false if another source holds the input. A feed must not be attached to two cockpits.
  bool attach(const std::shared_ptr<emg::Feed>& feed);
  void attach_synthetic(const std::shared_ptr<emg::Feed>& feed);
  /// Lets another source attach. The feed stays until one does, and keeps its calibration.
  void release();
  void detach();
  /// Detaches for good.
  void close();

  void set_synthetic_effort(double effort);
  /// Null without a source.
  [[nodiscard]] std::shared_ptr<emg::Feed> feed() const;
  /// The first channel's samples after the first `seen`, up to a second of them. Moves `seen` on.
  [[nodiscard]] std::vector<float> raw_since(std::uint64_t& seen) const;

 private:
  class Tap;

  Flight& flight_;
  mutable std::mutex mutex_;  ///< Taken before the flight's lock.
  std::shared_ptr<Tap> tap_;
  std::unique_ptr<emg::SyntheticSource> synthetic_;
  bool held_ = false;
  bool closed_ = false;
};

}  // namespace bioconaid::server
