#pragma once

#include "server/cockpits/memory.hpp"

namespace bioconaid::server {

/// How a cockpit starts under a name: the server's defaults, then what is remembered, then what the host asks for.
struct Start {
  std::string name;
  models::Setup setup;
  Subject subject;
  bool effect_off = false;
  std::optional<SavedCalibration> calibration;
  std::string restored;    ///< What came from the memory, for the instructor to see.
  bool forgotten = false;  ///< The server has restarted, and cannot know what was set before.
};

/// `name` is the plan's, or the one that the cockpit gets instead. Throws std::invalid_argument for a bad setting.
Start start_of(CockpitPlan plan, const std::string& name, CockpitMemory& memory);

/// Null if nothing is recorded.
std::unique_ptr<sortie::Recorder> record(const StartSortie& start_sortie, const std::string& cockpit_name,
                                         const models::Setup& setup, const Subject& subject);

}  // namespace bioconaid::server
