#pragma once

#include <functional>
#include <map>
#include <memory>
#include <string>

#include "lib/text/letter_case.hpp"
#include "models/settings/settings.hpp"
#include "server/cockpits/tick_loop.hpp"

namespace bioconaid::server {

/// A host that restarts may send its last frames this long after the new process has opened its cockpit.
inline constexpr double restart_overlap_s = 1.0;
/// For this long after it opens, a second cockpit of a name may still take the name over.
inline constexpr double longest_takeover_s = 2 * restart_overlap_s;

/// Who flies, for the record.
struct Subject {
  std::string name;
  std::string electrode_site;
  std::string electrode_type;

  /// The same fields under the keys of a sortie's metadata.
  [[nodiscard]] models::SettingList metadata() const {
    using namespace sortie;
    return {{keys::subject, name}, {keys::electrode_site, electrode_site}, {keys::electrode_type, electrode_type}};
  }
  bool operator==(const Subject&) const = default;
};

/// Names that differ only in letter case or in spaces are one person's.
inline bool same_person(std::string one, std::string other) {
  std::erase(one, ' ');
  std::erase(other, ' ');
  return lower_case(one) == lower_case(other);
}

/// What a host asks for when it opens a cockpit.
struct CockpitPlan {
  std::string name;
  std::string owner;  ///< The name of the token that opened it.
  ClockKind clock = ClockKind::wall;
  models::Setup setup;          ///< The server's defaults.
  models::SettingList changes;  ///< The host's own settings, which win over the defaults and over what is remembered.
  Subject subject;
  bool synthetic_emg = false;
  bool replay = false;
  bool reopened = false;  ///< The host had this cockpit before, and has lost it.

  /// Only such a cockpit has a name of its own, under which the instructor's settings are kept.
  [[nodiscard]] bool named() const { return !name.empty() && !replay; }
};

/// Starts a sortie with this setup and metadata, without touching the disk. It is empty if nothing is recorded.
using StartSortie =
    std::function<std::unique_ptr<sortie::Recorder>(const models::Setup&, const std::map<std::string, std::string>&)>;

}  // namespace bioconaid::server
