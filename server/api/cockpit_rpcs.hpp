#pragma once

#include <map>

#include "models/settings/settings.hpp"
#include "server/api/rpc_table.hpp"

namespace bioconaid::server {

class CockpitRegistry;

/// What a cockpit's Setup message is laid over and may choose from.
struct Catalogue {
  models::Setup defaults;
  std::map<std::string, models::SettingList> pilots;
};

/// The unary calls of CockpitService. The registry and the catalogue must outlive the table.
void add_cockpit_rpcs(RpcTable& table, CockpitRegistry& registry, const Catalogue& catalogue);

}  // namespace bioconaid::server
