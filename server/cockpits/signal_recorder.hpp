#pragma once

#include <deque>
#include <list>
#include <span>

#include "server/cockpits/flight.hpp"

namespace bioconaid::server {

/// Records the samples of EMG and of the monitors, which come in real time, at their place in the time flown. That
/// place is known only once the frames of the same moment have come, so samples wait here for a while. Every sample is
/// stored or counted as lost. Any thread but the tick's may call anything.
class SignalRecorder {
 public:
  struct Samples {
    sortie::SignalFormat format;
    std::span<const double> values;
  };

  explicit SignalRecorder(const Flight& flight) : flight_(flight) {}

  /// Adds the samples of one or more signals that arrived together. `lost` were dropped just before them.
  void add(Instant arrival, std::span<const Samples> signals, std::uint64_t lost = 0);
  /// Records the samples whose place is known. Call it a few times a second.
  void flush(Instant now);
  /// Records all that waits, for the end of a sortie.
  void flush_all();

 private:
  struct Chunk {
    Instant end;
    double duration_s = 0.0;
    std::size_t values = 0;
    bool after_gap = false;
  };

  struct Signal {
    sortie::SignalFormat format;
    std::deque<Chunk> chunks;
    std::vector<double> values;
    std::optional<Instant> placed_until;  ///< The real time at the end of what has been recorded.
    std::uint64_t sortie_number = 0;
    double next_s = 0.0;      ///< The time flown there.
    double standing_s = 0.0;  ///< For how long samples have come while the time flown stood still.
    double flown_s = 0.0;
    bool played_back = false;  ///< Samples come much faster than real time, so they keep the spacing of their rate.
  };

  void date_chunks(Signal& signal) const;
  void flush(Signal& signal, std::optional<Instant> now);
  static void place(Signal& signal, const Chunk& run, std::span<const double> values, double from_s, double end_s,
                    sortie::Recorder& recorder);

  const Flight& flight_;
  std::mutex mutex_;  ///< Taken before the flight's lock.
  std::list<Signal> signals_;
};

}  // namespace bioconaid::server
