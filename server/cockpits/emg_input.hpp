#pragma once

#include <vector>

#include "emg/sources/paced_sources.hpp"
#include "server/cockpits/memory.hpp"
#include "server/cockpits/signal_recorder.hpp"

namespace bioconaid::server {

/// A cockpit's one source of EMG. It gives the feed to the flight, and takes the feed's samples from the EMG thread for
/// the sortie and for watchers' strip charts. Any thread may call anything.
class EmgInput {
 public:
  struct Source {
    std::shared_ptr<emg::Feed> feed;
    std::string sensor;      ///< Names a sensor of the server's. It is empty for a host's stream.
    bool simulated = false;  ///< A synthetic pilot or a recording, which brings its own calibration.
  };
  /// Stands for one attachment; 0 for none.
  using Ticket = std::uint64_t;

  EmgInput(Flight& flight, SignalRecorder& signals) : flight_(flight), signals_(signals) {}
  ~EmgInput() { close(); }
  EmgInput(const EmgInput&) = delete;
  EmgInput& operator=(const EmgInput&) = delete;

  /// Returns 0 if another source holds the input. A stream that has sent nothing lately gives way to a new one, which
  /// is usually the same host after a break. A feed must not be attached to two cockpits.
  Ticket attach(const Source& source, Instant now);
  void attach_synthetic(const std::shared_ptr<emg::Feed>& feed, Instant now);
  /// Notes that the source has sent something. Returns false if it has lost the input to another.
  bool renew(Ticket ticket, Instant now);
  /// Lets another source attach. The feed stays until one does, and keeps its calibration.
  void release(Ticket ticket);
  [[nodiscard]] bool held() const;
  void detach();
  /// Detaches for good.
  void close();

  /// Sets the person's calibration, for the present source and any later one that it was made on.
  void use_calibration(const std::optional<SavedCalibration>& saved);
  /// Takes the source's present calibration as the person's, and returns it without its subject and time.
  std::optional<SavedCalibration> keep_calibration();
  /// Whether a sensor that is meant for this cockpit is in use by another.
  void set_waiting(bool waiting) { waiting_ = waiting; }
  [[nodiscard]] bool waiting() const { return waiting_; }

  void set_synthetic_effort(double effort);
  /// Null without a source.
  [[nodiscard]] std::shared_ptr<emg::Feed> feed() const;
  /// The first channel's samples after the first `seen`, up to a second of them. Moves `seen` on.
  [[nodiscard]] std::vector<float> raw_since(std::uint64_t& seen) const;

 private:
  class Tap;

  [[nodiscard]] std::optional<emg::Calibration> saved_for_source() const;

  Flight& flight_;
  SignalRecorder& signals_;
  std::atomic<bool> waiting_{false};
  mutable std::mutex mutex_;  ///< Taken before the flight's lock.
  std::shared_ptr<Tap> tap_;
  std::unique_ptr<emg::SyntheticSource> synthetic_;
  Source source_;
  std::optional<SavedCalibration> saved_;
  Ticket holder_ = 0;
  Ticket tickets_ = 0;
  Instant renewed_;
  bool closed_ = false;
};

}  // namespace bioconaid::server
