#pragma once

#include "server/cockpits/activity.hpp"
#include "server/cockpits/emg_input.hpp"
#include "server/cockpits/snapshot.hpp"

namespace bioconaid::server {

/// One live simulator with its pilot. Each part has one job and guards itself, so any thread may use any of them.
struct Cockpit {
  /// The memory and `start_sortie` must outlive the use of its controls.
  Cockpit(std::string new_id, CockpitPlan asked, const Start& start, const CockpitRules& rules, CockpitMemory& memory,
          const StartSortie& start_sortie, Instant now);

  [[nodiscard]] Snapshot snapshot(Instant now) const;
  /// Whether its host is still sending frames.
  [[nodiscard]] bool flying(Instant now) const;
  /// Whether its host stopped about when `later` opened, or before. `later` may then be the same host after a restart.
  [[nodiscard]] bool stopped_for(const Cockpit& later, Instant now) const;
  /// Ends the sortie, even while an idle stream still holds the cockpit.
  void close();

  const std::string id;
  const CockpitPlan plan;
  const Instant opened;

  Activity activity;
  Flight flight;
  SignalRecorder signals{flight};
  EmgInput emg{flight, signals};
  Controls controls;
  MonitorPanels monitors;
};

}  // namespace bioconaid::server
