#pragma once

#include <map>

#include "models/settings/settings.hpp"
#include "server/api/rpc_table.hpp"
#include "sortie/store/archive.hpp"

namespace bioconaid::server {

class CockpitRegistry;

/// What a cockpit's Setup message is laid over and may choose from.
struct Catalogue {
  models::Setup defaults;
  std::map<std::string, models::SettingList> pilots;
};

/// The unary calls of CockpitService. The registry and the catalogue must outlive the table.
void add_cockpit_rpcs(RpcTable& table, CockpitRegistry& registry, const Catalogue& catalogue);
/// `add_cockpit_rpcs` calls these two.
void add_emg_rpcs(RpcTable& table, CockpitRegistry& registry);
void add_monitor_rpcs(RpcTable& table, CockpitRegistry& registry);

/// Adds every call of SortieService. `archive` is null when nothing is recorded; otherwise it must outlive the table.
void add_debrief_rpcs(RpcTable& table, sortie::Archive* archive);

}  // namespace bioconaid::server
