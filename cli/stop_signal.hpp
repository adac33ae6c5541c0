#pragma once

#include <csignal>
#include <ctime>

namespace bioconaid::cli {

/// Turns SIGINT and SIGTERM into something to wait for. Make it before any thread starts, so that all inherit the mask.
class StopSignal {
 public:
  StopSignal() {
    sigemptyset(&signals_);
    sigaddset(&signals_, SIGINT);
    sigaddset(&signals_, SIGTERM);
    pthread_sigmask(SIG_BLOCK, &signals_, nullptr);
    std::signal(SIGPIPE, SIG_IGN);  // A log that nobody reads any more must not end a flight,
    std::signal(SIGXFSZ, SIG_IGN);  // nor a sortie that meets a limit on file size.
  }

  void wait() {
    int number = 0;
    sigwait(&signals_, &number);
  }

  bool arrived() {
    const timespec no_time{};
    arrived_ = arrived_ || sigtimedwait(&signals_, nullptr, &no_time) > 0;
    return arrived_;
  }

 private:
  sigset_t signals_{};
  bool arrived_ = false;
};

}  // namespace bioconaid::cli
