#include "lib/system/threads.hpp"

#include <pthread.h>
#include <sched.h>
#include <spdlog/spdlog.h>
#include <sys/prctl.h>

#include <future>
#include <system_error>

#include "lib/system/scheduling/time_slice.hpp"

namespace bioconaid::system {

void name_thread(const char* name) { pthread_setname_np(pthread_self(), name); }

void prepare_thread(const char* name, int realtime_priority, int cpu) {
  name_thread(name);
  prctl(PR_SET_TIMERSLACK, 1);  // Linux otherwise lets a timer be 50 microseconds late, to save power.
  set_time_slice(shortest_time_slice);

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
    const std::chrono::milliseconds slice(rank == Background::prompt ? 1 : rank == Background::steady ? 20 : 40);
    if (!set_time_slice(slice, rank == Background::last ? 15 : 10))
      spdlog::debug("background threads keep their priority");
    start();
  }).get();
}

}  // namespace bioconaid::system
