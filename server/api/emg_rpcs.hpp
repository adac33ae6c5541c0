#pragma once

#include "server/api/rpc_table.hpp"

namespace bioconaid::server {

class Hall;

void add_emg_rpcs(RpcTable& table, Hall& hall);

}  // namespace bioconaid::server
