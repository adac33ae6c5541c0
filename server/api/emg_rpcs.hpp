#pragma once

#include "server/api/rpc_table.hpp"

namespace bioconaid::server {

class CockpitRegistry;

void add_emg_rpcs(RpcTable& table, CockpitRegistry& registry);

}  // namespace bioconaid::server
