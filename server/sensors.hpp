#pragma once

#include <memory>
#include <vector>

#include "emg/sources/source.hpp"
#include "server/server_settings.hpp"

namespace bioconaid::server {

/// The EMG sources of this machine, wired to the registry for as long as this lives.
class Sensors {
 public:
  /// Throws std::invalid_argument for one that cannot start. A serial device that is not plugged in is awaited.
  Sensors(const std::vector<SensorSettings>& settings, CockpitRegistry& registry);

  /// Logs each source that has come, gone or begun to send bad lines since the last call.
  void report_changes();

 private:
  struct Running {
    std::unique_ptr<emg::Source> source;
    emg::SourceStatus reported;
  };

  std::vector<Running> running_;
};

}  // namespace bioconaid::server
