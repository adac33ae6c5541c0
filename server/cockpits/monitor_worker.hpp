#pragma once

#include <condition_variable>
#include <memory>
#include <mutex>
#include <thread>
#include <vector>

#include "server/cockpits/monitor_input.hpp"

namespace bioconaid::server {

/// The one thread on which every aircrew monitor runs, behind frames and ticks in priority. It starts with the first.
class MonitorWorker {
 public:
  /// Throws a Refusal if the cockpit has such a monitor already or the server is full, and std::invalid_argument for a
  /// bad setup. The panel goes away after MonitorInput::end.
  std::shared_ptr<MonitorInput> connect(const std::shared_ptr<Cockpit>& cockpit, const monitors::Setup& setup,
                                        Instant now);

  /// Processes all that is queued, on the caller's thread.
  void drain();

 private:
  void run(const std::stop_token& stop);

  std::mutex inputs_mutex_;
  std::vector<std::shared_ptr<MonitorInput>> inputs_;
  std::mutex draining_mutex_;
  std::jthread thread_;
};

}  // namespace bioconaid::server
