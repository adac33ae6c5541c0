#pragma once

#include "server/cockpits/cockpit.hpp"

namespace bioconaid::server {

/// Says which cockpit has each of the server's EMG sensors. It belongs to one thread at a time.
class SensorTable {
 public:
  using Cockpits = std::vector<std::shared_ptr<Cockpit>>;

  /// A sensor for the cockpit of this name. One with no name serves any cockpit that has none of its own, but no
  /// replay.
  void add(const std::string& cockpit_name, const EmgInput::Source& source) {
    sensors_.push_back({cockpit_name, source});
  }
  /// Hands each sensor to the cockpit that should have it now, and tells those that wait. `open` is oldest first.
  void assign(const Cockpits& open, Instant now);

 private:
  struct Sensor {
    std::string cockpit_name;
    EmgInput::Source source;
    std::shared_ptr<Cockpit> user;  ///< It stays after it has closed, until another takes the sensor.
    Instant in_use;                 ///< When it last had an open user.
  };

  [[nodiscard]] const Sensor* meant_for(const Cockpit& cockpit) const;
  [[nodiscard]] static bool may_take(const Sensor& sensor, const Cockpit& cockpit, Instant now);

  std::vector<Sensor> sensors_;
};

}  // namespace bioconaid::server
