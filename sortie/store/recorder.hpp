#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "sortie/action.hpp"
#include "sortie/tick.hpp"

namespace bioconaid::sortie {

class Spool;

/// What was not recorded, because the disk was failing or too slow, or because it had no place in the time flown.
struct Losses {
  std::uint64_t ticks = 0;
  std::uint64_t samples = 0;
  std::uint64_t actions = 0;

  Losses& operator+=(const Losses& more) {
    return *this = {ticks + more.ticks, samples + more.samples, actions + more.actions};
  }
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
  /// Instead of `push`: counts the tick as lost, although nothing is wrong with the disk.
  void skip(std::int64_t index) noexcept;

  /// For a cockpit that may run faster than real time. While `needs_room` is false, this many ticks can be pushed.
  static constexpr int ticks_at_once = 64;
  [[nodiscard]] bool needs_room() const noexcept;
  /// Moves the queued ticks to the heap if they fill half of the queue. It takes a lock and allocates, so it is not for
  /// a thread that serves live cockpits. It never waits for the disk: see `outruns_disk`.
  void make_room();

  // The next three methods take a short lock. Any thread except the tick's may call them.

  /// Add an action before pushing the tick at which it takes effect.
  void add(Action action);
  /// The newest value of a key is kept.
  void set_metadata(const std::string& key, const std::string& value);
  /// Adds interleaved samples, which are stored as floats. They are spread evenly over the time flown from `from_s` to
  /// `to_s`, which by default is as long as they last. Samples that do not start where the last ones ended follow a
  /// gap.
  void add_samples(const SignalFormat& format, double from_s, std::span<const double> values,
                   std::optional<double> to_s = std::nullopt);

  // The remaining methods take no lock. Any thread may call them.

  /// Counts samples as lost, although nothing is wrong with the disk.
  void skip_samples(std::uint64_t samples) noexcept;
  [[nodiscard]] const std::string& id() const noexcept;
  /// Says why the sortie is not reaching the disk, or is empty while all is well. The text has static lifetime.
  [[nodiscard]] std::string_view failure() const noexcept;
  /// True while a working disk is megabytes behind. A caller that pauses while this is true loses nothing.
  [[nodiscard]] bool outruns_disk() const noexcept;
  [[nodiscard]] Losses losses() const noexcept;
  /// How often the archive has come to write this sortie. It stands still while the disk hangs.
  [[nodiscard]] std::uint64_t write_attempts() const noexcept;
  /// The room that was left on the disk at the last of those attempts.
  [[nodiscard]] std::uint64_t free_bytes() const noexcept;

 private:
  std::shared_ptr<Spool> spool_;
};

}  // namespace bioconaid::sortie
