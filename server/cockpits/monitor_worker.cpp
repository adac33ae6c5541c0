#include "server/cockpits/monitor_worker.hpp"

#include <algorithm>

#include "lib/system/threads.hpp"
#include "server/cockpits/refusal.hpp"

namespace bioconaid::server {
namespace {

bool same_place(const MonitorInput& one, const MonitorInput& other) {
  return one.cockpit() == other.cockpit() && one.setup().kind == other.setup().kind;
}

}  // namespace

std::shared_ptr<MonitorInput> MonitorWorker::connect(const std::shared_ptr<Cockpit>& cockpit,
                                                     const monitors::Setup& setup, Instant now) {
  constexpr std::size_t most_monitors = 64;
  auto input = std::make_shared<MonitorInput>(cockpit, setup);
  const std::lock_guard lock(inputs_mutex_);
  if (inputs_.size() >= most_monitors) throw Refusal(Code::resource_exhausted, "this server is full at 64 monitors");
  for (const auto& other : inputs_) {
    if (same_place(*input, *other) && other->broken(now)) other->end();
  }
  if (std::ranges::any_of(inputs_, [&](const auto& other) { return same_place(*input, *other) && !other->ended(); })) {
    throw Refusal(Code::failed_precondition, "cockpit " + cockpit->id + " already has a " + setup.kind + " monitor");
  }
  inputs_.push_back(input);
  cockpit->monitors.show(setup.kind, std::make_shared<MonitorPanel>(MonitorPanel{{.status = "Connected"}}));
  if (!thread_.joinable()) thread_ = std::jthread([this](const std::stop_token& stop) { run(stop); });
  return input;
}

void MonitorWorker::drain() {
  const std::lock_guard draining(draining_mutex_);
  std::unique_lock lock(inputs_mutex_);
  const auto inputs = inputs_;
  lock.unlock();
  for (const auto& input : inputs) {
    const bool finished = input->ended() || input->cockpit()->activity.closed();
    input->process(std::chrono::steady_clock::now());
    if (!finished) continue;
    const std::lock_guard removing(inputs_mutex_);
    std::erase(inputs_, input);
    if (std::ranges::none_of(inputs_, [&](const auto& other) { return same_place(*input, *other); })) {
      input->cockpit()->monitors.show(input->setup().kind, nullptr);
    }
  }
}

void MonitorWorker::run(const std::stop_token& stop) {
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
