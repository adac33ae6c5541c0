#include "server/api/cockpit_access.hpp"
#include "server/api/cockpit_messages.hpp"
#include "server/api/streams.hpp"
#include "server/cockpits/refusal.hpp"

namespace bioconaid::server {

Watch::Watch(CockpitRegistry& registry, const Caller& caller, const v1::WatchCockpitRequest& request)
    : registry_(registry),
      cockpit_(authorized_cockpit(registry, caller, Permission::watch, request.cockpit_id())),
      due_(registry.now()) {
  constexpr double default_rate_hz = 20.0;
  const double rate_hz = request.rate_hz() == 0.0 ? default_rate_hz : request.rate_hz();
  if (!(rate_hz >= 0.1 && rate_hz <= 100.0)) throw std::invalid_argument("rate_hz must be between 0.1 and 100");
  period_ = duration_of(1.0 / rate_hz);

  if (registry_.telemetry().watchers++ >= registry_.rules().max_watchers) {
    --registry_.telemetry().watchers;
    throw Refusal(Code::resource_exhausted,
                  "this server is full at " + std::to_string(registry_.rules().max_watchers) + " watchers");
  }
}

Watch::~Watch() { --registry_.telemetry().watchers; }

bool Watch::update(v1::WatchCockpitResponse& response) {
  const std::shared_ptr<Cockpit> cockpit = cockpit_.lock();
  if (!cockpit || cockpit->activity.closed()) return false;

  const Instant now = registry_.now();
  const auto missed = std::max<std::int64_t>(0, (now - due_) / period_);
  due_ += (missed + 1) * period_;
  dropped_ += missed;
  registry_.telemetry().watch_updates_dropped += missed;

  write(*cockpit, now, *response.mutable_cockpit());
  response.set_updates_dropped(dropped_);
  const std::vector<float> raw = cockpit->emg.raw_since(raw_emg_seen_);
  response.mutable_raw_emg()->Assign(raw.begin(), raw.end());
  return true;
}

std::chrono::steady_clock::duration Watch::until_next_update() const {
  return std::max(Instant::duration::zero(), due_ - registry_.now());
}

}  // namespace bioconaid::server
