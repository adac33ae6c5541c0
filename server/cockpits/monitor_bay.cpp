#include "server/cockpits/monitor_bay.hpp"

#include <algorithm>

#include "lib/system/threads.hpp"
#include "server/cockpits/refusal.hpp"

namespace bioconaid::server {
namespace {

bool same_place(const MonitorPort& one, const MonitorPort& other) {
  return one.cockpit() == other.cockpit() && one.setup().kind == other.setup().kind;
}

}  // namespace

std::shared_ptr<MonitorPort> MonitorBay::connect(const std::shared_ptr<Cockpit>& cockpit,
                                                 const monitors::Setup& setup) {
  constexpr std::size_t most_monitors = 64;
  auto port = std::make_shared<MonitorPort>(cockpit, setup);
  const std::lock_guard lock(ports_mutex_);
  if (ports_.size() >= most_monitors) throw Refusal(Code::resource_exhausted, "this server is full at 64 monitors");
  if (std::ranges::any_of(ports_, [&](const auto& other) { return same_place(*port, *other) && !other->ended(); })) {
    throw Refusal(Code::failed_precondition, "cockpit " + cockpit->id() + " already has a " + setup.kind + " monitor");
  }
  ports_.push_back(port);
  cockpit->show_monitor(setup.kind, std::make_shared<MonitorPanel>(MonitorPanel{{.status = "Connected"}}));
  if (!thread_.joinable()) thread_ = std::jthread([this](const std::stop_token& stop) { run(stop); });
  return port;
}

void MonitorBay::drain() {
  const std::lock_guard draining(draining_mutex_);
  std::unique_lock lock(ports_mutex_);
  const auto ports = ports_;
  lock.unlock();
  for (const auto& port : ports) {
    const bool finished = port->ended() || port->cockpit()->closed();
    port->process(std::chrono::steady_clock::now());
    if (!finished) continue;
    const std::lock_guard removing(ports_mutex_);
    std::erase(ports_, port);
    if (std::ranges::none_of(ports_, [&](const auto& other) { return same_place(*port, *other); })) {
      port->cockpit()->show_monitor(port->setup().kind, nullptr);
    }
  }
}

void MonitorBay::run(const std::stop_token& stop) {
  system::make_batch_thread();
  system::name_thread("monitors");

  std::mutex mutex;
  std::unique_lock lock(mutex);
  std::condition_variable_any stopped;
  for (bool last = false; !last; drain()) {
    last = stopped.wait_for(lock, stop, std::chrono::milliseconds(100), [&] { return stop.stop_requested(); });
  }
}

}  // namespace bioconaid::server
