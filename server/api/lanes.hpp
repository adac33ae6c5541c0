#pragma once

#include <functional>
#include <memory>

namespace bioconaid::server {

/// Where a call's work runs. No lane waits for one below it.
enum class Lane {
  frames,   ///< At once, on the transport's own thread. It is only for work of microseconds.
  control,  ///< What the instructor does and sees. It never touches the disk.
  ahead,    ///< The heavy frames of hosts that run ahead of real time, in the time that the lanes above leave.
  slow,     ///< Whatever reads or writes sorties.
};

/// The threads of one transport's lanes.
class Lanes {
 public:
  /// While `others_fly` is true, Lane::ahead rests for nine tenths of the time. A low priority alone would not do,
  /// since its work also keeps the disk and the kernel busy.
  explicit Lanes(std::function<bool()> others_fly);
  /// Waits for the jobs that are running, and drops the rest.
  ~Lanes();
  Lanes(const Lanes&) = delete;
  Lanes& operator=(const Lanes&) = delete;

  /// From any thread. A job of Lane::frames runs before this returns.
  void run(Lane lane, std::function<void()> job);

 private:
  struct Pools;
  std::function<bool()> others_fly_;
  std::unique_ptr<Pools> pools_;
};

}  // namespace bioconaid::server
