#pragma once

#include <string>

namespace bioconaid::server {

class CockpitRegistry;

/// The registry's figures in Prometheus's text format. None names a cockpit or a person.
std::string metrics_text(CockpitRegistry& registry);

}  // namespace bioconaid::server
