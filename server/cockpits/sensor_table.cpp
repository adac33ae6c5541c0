#include "server/cockpits/sensor_table.hpp"

#include <algorithm>

namespace bioconaid::server {

void SensorTable::assign(const Cockpits& open, Instant now) {
  for (Sensor& sensor : sensors_) {
    const auto takes = [&](const auto& cockpit) {
      return cockpit != sensor.user && meant_for(*cockpit) == &sensor && !cockpit->emg.held() &&
             may_take(sensor, *cockpit, now);
    };
    if (const auto next = std::find_if(open.rbegin(), open.rend(), takes); next != open.rend()) {
      if (sensor.user) sensor.user->emg.detach();
      sensor.user = (*next)->emg.attach(sensor.source, now) != 0 ? *next : nullptr;
    }
    if (sensor.user && !sensor.user->activity.closed()) sensor.in_use = now;
  }
  for (const auto& cockpit : open) cockpit->emg.set_waiting(meant_for(*cockpit) != nullptr && !cockpit->emg.feed());
}

const SensorTable::Sensor* SensorTable::meant_for(const Cockpit& cockpit) const {
  if (cockpit.plan.replay) return nullptr;
  auto sensor = std::ranges::find(sensors_, cockpit.plan.name, &Sensor::cockpit_name);
  if (sensor == sensors_.end()) sensor = std::ranges::find(sensors_, "", &Sensor::cockpit_name);
  return sensor == sensors_.end() ? nullptr : &*sensor;
}

bool SensorTable::may_take(const Sensor& sensor, const Cockpit& cockpit, Instant now) {
  // A second cockpit of a name is another person, who is not wearing the first one's electrodes.
  if (cockpit.plan.named() && cockpit.controls.name() != cockpit.plan.name) return false;
  if (!sensor.user) return true;
  const Cockpit& user = *sensor.user;
  const bool same_host = user.plan.owner == cockpit.plan.owner;
  const bool namesake = same_host && user.plan.name == cockpit.plan.name;
  if (namesake && user.plan.named()) return true;  // The name has been handed over.

  // A host that has just closed its cockpit is probably restarting, so one that was already waiting must wait on.
  constexpr double reserved_s = 10.0;
  if (user.activity.closed())
    return namesake || cockpit.opened >= sensor.in_use || seconds_between(sensor.in_use, now) > reserved_s;
  return same_host && cockpit.opened > user.opened && user.stopped_for(cockpit, now) &&
         (namesake || !user.activity.streaming());
}

}  // namespace bioconaid::server
