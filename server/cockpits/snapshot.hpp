#pragma once

#include <map>
#include <string>
#include <vector>

#include "models/settings/settings.hpp"
#include "monitors/monitor.hpp"
#include "server/cockpits/tick_loop.hpp"

namespace bioconaid::server {

/// Who flies, for the record.
struct Subject {
  std::string name;
  std::string electrode_site;
  std::string electrode_type;
};

struct MonitorPanel {
  monitors::Summary summary;  ///< With its events in time flown.
  std::uint64_t samples_processed = 0;
  std::uint64_t samples_dropped = 0;
};

/// A cockpit at one instant.
struct Snapshot {
  LoopState loop;
  coach::Coach coach;
  Subject subject;
  std::string mark;
  std::shared_ptr<const models::SettingList> settings;
  std::shared_ptr<emg::Feed> feed;                                      ///< Null without an EMG stream.
  std::map<std::string, std::shared_ptr<const MonitorPanel>> monitors;  ///< The connected ones, by kind.
  std::string sortie_id;
  std::string_view recording_failure;
  std::uint64_t ticks_unrecorded = 0;
};

struct Alarm {
  std::string kind;
  std::string text;
};

/// What needs the instructor's eye, most urgent first.
std::vector<Alarm> alarms_of(const Snapshot& snapshot);

}  // namespace bioconaid::server
