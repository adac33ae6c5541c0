#include "server/thread_priority.hpp"

#include <pthread.h>
#include <sched.h>
#include <spdlog/spdlog.h>
#include <sys/prctl.h>

#include <system_error>

namespace bioconaid::server {

void prepare_thread(const char* name, int realtime_priority, int cpu) {
  pthread_setname_np(pthread_self(), name);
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

}  // namespace bioconaid::server
