#pragma once

#include <cstddef>

#include "server/server_settings.hpp"

namespace bioconaid::server {

/// Shares out the file descriptors that the process may open, so that no kind of user can take those of another. Hosts
/// then cannot lock the instructor out of the console, and no connection can keep a sortie from its files.
struct DescriptorBudget {
  std::size_t cockpits = 0;  ///< No more than the settings allow.
  std::size_t grpc_connections = 0;
  std::size_t console_sockets = 0;
};

DescriptorBudget share_descriptors(std::size_t limit, const ServerSettings& settings);

}  // namespace bioconaid::server
