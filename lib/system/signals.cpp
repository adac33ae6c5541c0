#include "lib/system/signals.hpp"

#include <csignal>
#include <ctime>
#include <initializer_list>

namespace bioconaid::system {
namespace {

const sigset_t& stop_signals() {
  static const sigset_t all = [] {
    sigset_t signals;
    sigemptyset(&signals);
    for (const int number : {SIGINT, SIGTERM}) sigaddset(&signals, number);
    // Under nohup SIGHUP is ignored, but it would still be delivered to a thread that waits for it.
    struct sigaction on_hangup {};
    sigaction(SIGHUP, nullptr, &on_hangup);
    if (on_hangup.sa_handler != SIG_IGN) sigaddset(&signals, SIGHUP);
    return signals;
  }();
  return all;
}

}  // namespace

StopSignal::StopSignal() {
  pthread_sigmask(SIG_BLOCK, &stop_signals(), nullptr);
  std::signal(SIGPIPE, SIG_IGN);  // A log that nobody reads any more must not end a flight,
  std::signal(SIGXFSZ, SIG_IGN);  // nor must a sortie that reaches a limit on file size.
}

void StopSignal::wait() {
  int number = 0;
  arrived_ = arrived_ || sigwait(&stop_signals(), &number) == 0;
}

bool StopSignal::arrived() {
  const timespec no_time{};
  arrived_ = arrived_ || sigtimedwait(&stop_signals(), nullptr, &no_time) > 0;
  return arrived_;
}

void block_signals() {
  sigset_t signals = stop_signals();
  for (const int number : {SIGXFSZ, SIGHUP}) sigaddset(&signals, number);
  pthread_sigmask(SIG_BLOCK, &signals, nullptr);
}

}  // namespace bioconaid::system
