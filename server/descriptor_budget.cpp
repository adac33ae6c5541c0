#include "server/descriptor_budget.hpp"

#include <algorithm>

namespace bioconaid::server {

DescriptorBudget share_descriptors(std::size_t limit, const ServerSettings& settings) {
  // The libraries keep about 20 open. The rest is for reports, and for sorties that have ended but are not yet closed.
  constexpr std::size_t for_the_server = 64;
  constexpr std::size_t for_a_sensor = 5;
  const std::size_t for_a_sortie = settings.data.empty() ? 0 : 3;  // The file, its log, and the log's index.

  const std::size_t console_sockets = settings.http == "off" ? 0 : std::min<std::size_t>(limit / 8, 512);
  const std::size_t reserved = for_the_server + for_a_sensor * settings.sensors.size() + console_sockets;
  constexpr std::size_t least_shared = 8;
  const std::size_t shared = std::max(limit, reserved + least_shared) - reserved;

  // With every cockpit in use there are still connections for an instructor, watchers and sensors.
  const std::size_t spare_connections = std::max<std::size_t>(shared / 16, 4);
  const std::size_t cockpits = std::min(settings.rules.max_cockpits, (shared - spare_connections) / (for_a_sortie + 1));
  return {cockpits, shared - cockpits * for_a_sortie, console_sockets};
}

}  // namespace bioconaid::server
