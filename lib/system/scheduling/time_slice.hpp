#pragma once

#include <sched.h>
#include <sys/syscall.h>
#include <unistd.h>

#include <algorithm>
#include <chrono>
#include <cstdint>

// This is a header alone, so that the client library can use it without the rest of lib/system.

namespace bioconaid::system {

/// The shortest that Linux allows.
inline constexpr std::chrono::microseconds shortest_time_slice{100};

/// Sets the calling thread's time slice, and lowers its priority by `nicer` steps. Since Linux 6.12 a waking thread
/// cuts in only on one with a longer slice, whatever their priority. Older systems ignore the slice. This needs no
/// privilege. A real-time thread is changed only to lower its priority. Returns false if nothing was changed.
inline bool set_time_slice(std::chrono::nanoseconds slice, int nicer = 0) {
  // The argument of sched_setattr(2), for which Debian 12's C library has no declaration.
  struct Attributes {
    std::uint32_t size = sizeof(Attributes);
    std::uint32_t policy = SCHED_OTHER;
    std::uint64_t flags = 0;
    std::int32_t nice = 0;
    std::uint32_t priority = 0;
    std::int64_t runtime_ns = 0;
    std::uint64_t deadline_ns = 0;
    std::uint64_t period_ns = 0;
  };
  const Attributes attributes{.nice = std::min(nice(0) + nicer, 19), .runtime_ns = slice.count()};
  return (nicer > 0 || sched_getscheduler(0) == SCHED_OTHER) && syscall(SYS_sched_setattr, 0, &attributes, 0) == 0;
}

}  // namespace bioconaid::system
