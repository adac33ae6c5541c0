#pragma once

#include "server/api/rpc_table.hpp"
#include "sortie/store/archive.hpp"

namespace bioconaid::server {

/// Adds every call of SortieService. `archive` is null when nothing is recorded; otherwise it must outlive the table.
/// The calls read files, and one that reads a whole sortie can take a second: keep them off threads that answer frames.
void add_debrief_rpcs(RpcTable& table, sortie::Archive* archive);

}  // namespace bioconaid::server
