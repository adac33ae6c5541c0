#include "server/api/frames.hpp"

#include "proto/messages.hpp"
#include "server/api/cockpit_access.hpp"
#include "server/api/cockpit_messages.hpp"
#include "server/api/streams.hpp"
#include "server/cockpits/refusal.hpp"

namespace bioconaid::server {

void answer_frame(CockpitRegistry& registry, Cockpit& cockpit, const v1::Frame& frame, v1::Command& command,
                  std::uintptr_t sender) {
  const Instant now = registry.now();
  try {
    const models::Frame taken = proto::read(frame);
    if (cockpit.plan.clock == ClockKind::host && !frame.has_time_s()) {
      throw std::invalid_argument("time_s is missing; every frame needs it on the host clock");
    }
    if (!(frame.synthetic_effort() >= 0.0 && frame.synthetic_effort() <= 1.0)) {
      throw std::invalid_argument("synthetic_effort must be between 0 and 1");
    }
    write(cockpit.flight.send(taken, now, sender), command);
    cockpit.activity.touch(now);
  } catch (const std::exception& error) {
    write(cockpit.flight.refuse_frame(error.what(), now), command);
    throw;
  }
  if (frame.has_synthetic_effort()) cockpit.emg.set_synthetic_effort(frame.synthetic_effort());
  registry.telemetry().frame_latency.observe(seconds_between(now, registry.now()));
}

Lane choose_lane(CockpitRegistry& registry, const Cockpit* cockpit, const v1::Frame& frame) {
  if (cockpit == nullptr) return Lane::frames;
  if (cockpit->flight.is_heavy(frame.time_s())) return Lane::ahead;
  if (!cockpit->plan.replay) registry.note_live_frame();
  return Lane::frames;
}

FlyStream::FlyStream(CockpitRegistry& registry, Caller caller) : registry_(registry), caller_(std::move(caller)) {
  require(caller_, Permission::fly);
}

FlyStream::~FlyStream() {
  if (cockpit_) cockpit_->activity.stream_closed();
}

Lane FlyStream::lane_of(const v1::FlyRequest& request) const {
  return choose_lane(registry_, cockpit_ ? cockpit_.get() : registry_.find_if_open(request.cockpit_id()).get(),
                     request.frame());
}

void FlyStream::answer(const v1::FlyRequest& request, v1::FlyResponse& response) {
  if (!cockpit_) {
    cockpit_ = authorized_cockpit(registry_, caller_, Permission::fly, request.cockpit_id());
    cockpit_->activity.stream_opened();
  } else if (!request.cockpit_id().empty() && request.cockpit_id() != cockpit_->id) {
    throw std::invalid_argument("cockpit_id differs from the stream's first; use one stream for each cockpit");
  }
  require_open(*cockpit_);

  response.clear_refusal();
  try {
    answer_frame(registry_, *cockpit_, request.frame(), *response.mutable_command(),
                 reinterpret_cast<std::uintptr_t>(this));
  } catch (const std::exception& error) {
    response.mutable_refusal()->set_code(static_cast<int>(Refusal(error).code()));
    response.mutable_refusal()->set_message(error.what());
  }
}

bool FlyStream::waits_for_disk() const { return cockpit_->flight.waits_for_disk(registry_.now()); }

}  // namespace bioconaid::server
