#include "lib/system/threads.hpp"

#include <pthread.h>
#include <sched.h>
#include <spdlog/spdlog.h>
#include <sys/prctl.h>
#include <sys/syscall.h>
#include <unistd.h>

#include <future>
#include <system_error>

namespace bioconaid::system {
namespace {

/// sched_setattr(2), for which Debian 12's C library has no declaration.
struct SchedulingAttributes {
  std::uint32_t size = sizeof(SchedulingAttributes);
  std::uint32_t policy = SCHED_OTHER;
  std::uint64_t flags = 0;
  std::int32_t nice = 0;
  std::uint32_t priority = 0;
  std::uint64_t runtime_ns = 0;
  std::uint64_t deadline_ns = 0;
  std::uint64_t period_ns = 0;
};

}  // namespace

void name_thread(const char* name) { pthread_setname_np(pthread_self(), name); }

void prepare_thread(const char* name, int realtime_priority, int cpu) {
  name_thread(name);
  prctl(PR_SET_TIMERSLACK, 1);  // Linux otherwise lets a timer be 50 microseconds late, to save power.

  if (realtime_priority > 0) {
    const sched_param parameters{.sched_priority = realtime_priority};
    if (const int error = pthread_setschedparam(pthread_self(), SCHED_FIFO, &parameters); error != 0) {
      spdlog::warn("the {} thread runs at normal priority: {}; it takes CAP_SYS_NICE or an rtprio limit", name,
                   std::generic_category().message(error));
    }
  }
  if (cpu >= 0) {
    cpu_set_t cpus;
    CPU_ZERO(&cpus);
    CPU_SET(cpu, &cpus);
    if (const int error = pthread_setaffinity_np(pthread_self(), sizeof cpus, &cpus); error != 0) {
      spdlog::warn("the {} thread is not pinned to CPU {}: {}", name, cpu, std::generic_category().message(error));
    }
  }
}

void make_batch_thread() {
  const sched_param no_priority{};
  pthread_setschedparam(pthread_self(), SCHED_BATCH, &no_priority);
}

void start_in_background(const std::function<void()>& start, Background rank) {
  // On Linux a thread inherits the niceness of its parent and cannot lower it again, so a spare thread is the parent.
  std::async(std::launch::async, [&] {
    const int steps = rank == Background::last ? 15 : 10;
    const std::uint64_t long_slice_ns = rank == Background::last ? 40'000'000 : 20'000'000;
    // Since Linux 6.12 a waking thread cuts in only on one with a longer time slice, whatever their niceness.
    const SchedulingAttributes attributes{.nice = std::min(nice(0) + steps, 19), .runtime_ns = long_slice_ns};
    if (syscall(SYS_sched_setattr, 0, &attributes, 0) != 0) spdlog::debug("background threads keep their priority");
    start();
  }).get();
}

}  // namespace bioconaid::system
