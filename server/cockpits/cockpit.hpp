#pragma once

#include "server/cockpits/activity.hpp"
#include "server/cockpits/emg_input.hpp"
#include "server/cockpits/snapshot.hpp"

namespace bioconaid::server {

struct CockpitPlan {
  std::string name;
  std::string owner;  ///< The name of the token that opened it.
  ClockKind clock = ClockKind::wall;
  models::Setup setup;
  Subject subject;
  bool synthetic_emg = false;
};

/// One live simulator with its pilot. Each part has one job and guards itself, so any thread may use any of them.
struct Cockpit {
  /// `recorder` may be null.
  Cockpit(std::string new_id, const CockpitPlan& plan, const CockpitRules& rules,
          std::unique_ptr<sortie::Recorder> recorder, Instant now);

  [[nodiscard]] Snapshot snapshot(Instant now) const;
  /// Ends the sortie, even while an idle stream still holds the cockpit.
  void close();

  const std::string id;
  const std::string name;
  const std::string owner;
  const ClockKind clock;

  Activity activity;
  Flight flight;
  Controls controls;
  EmgInput emg{flight};
  MonitorPanels monitors;
};

}  // namespace bioconaid::server
