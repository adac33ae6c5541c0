#include "client_stub/c/cockpit.hpp"

#include <algorithm>
#include <map>

namespace bioconaid::c {
namespace {

using OwnSettings = std::map<std::string, std::string*>;

/// A server would check the setting too, but only once it is reached, and the host would see the error only in the
/// cockpit's health.
void check_model_setting(const std::string& name, const std::string& value, const OwnSettings& own) {
  models::Setup trial;
  try {
    models::set(trial, name, value);
  } catch (const std::invalid_argument&) {
    // The name may also be a misspelling of one of the C interface's own settings.
    std::vector<std::string> names;
    for (const auto& [known, ignored] : own) names.push_back(known);
    for (const auto& [known, ignored] : models::to_settings(trial)) names.push_back(known);
    if (std::ranges::find(names, name) != names.end()) throw;
    throw std::invalid_argument("unknown setting \"" + name + '"' + models::suggestion(name, names));
  }
}

}  // namespace

std::unique_ptr<Cockpit> open_cockpit(const models::SettingList& settings) {
  client::Endpoint endpoint{.address = ""};
  client::CockpitOptions options;
  std::string clock = "host";
  const OwnSettings own{{"server", &endpoint.address},
                        {"token", &endpoint.token},
                        {"tls_ca_file", &endpoint.tls_ca_file},
                        {"name", &options.name},
                        {"subject", &options.subject},
                        {"preset", &options.preset},
                        {"pilot", &options.pilot},
                        {"clock", &clock}};

  for (const auto& [name, value] : settings) {
    if (const auto found = own.find(name); found != own.end()) {
      *found->second = value;
    } else {
      check_model_setting(name, value, own);
      options.settings.emplace_back(name, value);
    }
  }
  if (clock != "host" && clock != "wall") {
    throw std::invalid_argument("clock is \"" + clock + "\"; expected one of host, wall");
  }
  options.clock = clock == "host" ? client::Clock::host : client::Clock::wall;
  return endpoint.address.empty() ? open_in_process(options) : open_on_server(endpoint, options);
}

}  // namespace bioconaid::c
