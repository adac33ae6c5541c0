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

/// Records one cockpit's sortie. Archive::record makes it. No call touches the disk or throws for a disk fault.
/// Destroying it ends the sortie without waiting: the archive's thread writes the rest.
class Recorder {
 public:
  explicit Recorder(std::shared_ptr<Spool> spool);
  ~Recorder();
  Recorder(const Recorder&) = delete;
  Recorder& operator=(const Recorder&) = delete;

  /// The tick calls this, from one thread at a time and with rising indexes. It never allocates, locks or makes a
  /// system call. If the queue is full, the tick is lost; the loss is counted and marked in the file.
  void push(const Tick& tick) noexcept;

  /// A thread that may run faster than real time calls this before each `push`. If the queue is nearly full, it moves
  /// the ticks to the heap; otherwise it returns at once. It never waits for the disk: see `outruns_disk`.
  void make_room();

  // The next three methods take a short lock. Any thread except the tick's may call them.

  /// Add an action before pushing the tick at which it takes effect.
  void add(Action action);
  /// The newest value of a key is kept.
  void set_metadata(const std::string& key, const std::string& value);
  /// Adds interleaved samples, which are stored as floats. `time_s` is the time flown at the first of them. It may
  /// jitter: samples within 0.1 s of the signal's end so far are simply appended. Do not add samples that arrive while
  /// the time flown stands still.
  void add_samples(const SignalFormat& format, double time_s, std::span<const double> values);

  // The remaining methods take no lock. Any thread may call them.

  [[nodiscard]] const std::string& id() const noexcept;
  /// Says why the sortie is not reaching the disk, or is empty while all is well. The text has static lifetime.
  [[nodiscard]] std::string_view failure() const noexcept;
  /// True while a working disk is megabytes behind. A caller that pauses while this is true loses nothing.
  [[nodiscard]] bool outruns_disk() const noexcept;
  [[nodiscard]] Losses losses() const noexcept;

 private:
  std::shared_ptr<Spool> spool_;
};

}  // namespace bioconaid::sortie
