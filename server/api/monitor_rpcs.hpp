#pragma once

#include "server/api/rpc_table.hpp"

namespace bioconaid::server {

class Hall;

void add_monitor_rpcs(RpcTable& table, Hall& hall);

}  // namespace bioconaid::server
