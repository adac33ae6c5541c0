#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <string_view>

#include "sortie/action.hpp"
#include "sortie/tick.hpp"

namespace bioconaid::sortie {

class Spool;

/// What could not be recorded, because the disk was failing or too slow.
struct Losses {
  std::uint64_t ticks = 0;
  std::uint64_t samples = 0;
  std::uint64_t actions = 0;

  bool operator==(const Losses&) const = default;
};

/// Records one cockpit's sortie; made by Archive::record. No call touches the disk, and none throws for a disk fault.
/// Destroying it ends the sortie without waiting: the archive's thread writes the rest.
class Recorder {
 public:
  explicit Recorder(std::shared_ptr<Spool> spool);
  ~Recorder();
  Recorder(const Recorder&) = delete;
  Recorder& operator=(const Recorder&) = delete;

  /// For the tick, one thread at a time, with rising indexes: no allocation, lock or system call.
  /// If the queue is full the tick is lost, counted, and marked in the file.
  void push(const Tick& tick) noexcept;

  /// For a thread that may run ticks faster than real time, before each `push`. It returns at once unless the queue
  /// is nearly full; then it packs the queue onto the heap. It never waits for the disk: see `outruns_disk`.
  void make_room();

  // These take a short lock, from any thread but the tick's.

  /// Add an action before pushing the tick at which it takes effect.
  void add(Action action);
  /// The newest value of a key is kept.
  void set_metadata(const std::string& key, const std::string& value);
  /// Interleaved samples, of which the first lies at `time_s` of time flown; they are kept as floats. If that is
  /// within 0.1 s of where the signal left off they simply follow on, so the time may jitter. Leave out what comes
  /// while time flown stands still.
  void add_samples(const SignalFormat& format, double time_s, std::span<const double> values);

  // These take no lock, from any thread.

  [[nodiscard]] const std::string& id() const noexcept;
  /// Why the sortie is not reaching the disk, as text that lives for ever; empty while all is well.
  [[nodiscard]] std::string_view failure() const noexcept;
  /// True while megabytes are unwritten and the disk has not failed. A feed that pauses then loses nothing.
  [[nodiscard]] bool outruns_disk() const noexcept;
  [[nodiscard]] Losses losses() const noexcept;

 private:
  std::shared_ptr<Spool> spool_;
};

}  // namespace bioconaid::sortie
