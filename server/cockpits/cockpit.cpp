#include "server/cockpits/cockpit.hpp"

namespace bioconaid::server {

Cockpit::Cockpit(std::string new_id, const CockpitPlan& plan, const CockpitRules& rules,
                 std::unique_ptr<sortie::Recorder> recorder, Instant now)
    : id(std::move(new_id)),
      name(plan.name.empty() ? "cockpit " + id : plan.name),
      owner(plan.owner),
      clock(plan.clock),
      activity(now),
      flight(plan.setup, plan.clock, rules, std::move(recorder), now),
      controls(flight, plan.setup, plan.subject) {}

Snapshot Cockpit::snapshot(Instant now) const {
  Snapshot snapshot{flight.state(now), flight.coach(), controls.chosen(), emg.feed(), monitors.all()};
  if (const auto recorder = flight.recorder()) snapshot.sortie_id = recorder->id();
  return snapshot;
}

void Cockpit::close() {
  activity.close();
  emg.close();
  flight.stop_recording();
}

}  // namespace bioconaid::server
