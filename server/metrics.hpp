#pragma once

#include <string>

namespace bioconaid::server {

class Hall;

/// The hall's figures in Prometheus's text format. None names a cockpit or a person.
std::string metrics_text(Hall& hall);

}  // namespace bioconaid::server
