#include "cli/cockpit_flags.hpp"

#include <cstdlib>

#include "config/settings_file.hpp"

namespace bioconaid::cli {

void SettingFlags::add_to(CLI::App& command) {
  const char* group = "Pilot and equipment";
  const auto add_named = [&](const char* flag, const char* setting, const char* values, const char* help) {
    const auto keep = [this, setting](const std::string& value) { named_.emplace_back(setting, value); };
    command.add_option_function<std::string>(flag, keep, help)->option_text(values)->group(group);
  };
  add_named("--model", "model", "physiological|classic", "[physiological]");
  add_named("--suit", "suit", "none|standard|measured", "standard simulates the valve [measured if there, else none]");
  add_named("--strain", "strain", "none|ideal|measured", "ideal is a correct manoeuvre [measured if there, else none]");
  add_named("--seat-deg", "seat_deg", "N", "The seat back from upright [13]");
  add_named("--tick-hz", "tick_hz", "N", "2 to 1000 [100]");
  add_named("--seed", "seed", "N", "Of day-to-day variation [0]");
  command.add_option("--pilot", pilot_, "novice, median, trained or a pilot file")
      ->option_text("NAME|FILE")
      ->group(group);
  command.add_option("--preset", preset_, "listing: the 1981 Fortran")->option_text("NAME")->group(group);
  command.add_option("--config", config_, "A settings file")->option_text("FILE")->group(group);
  command.add_option("--set", assignments_, "Any setting; `bioconaid settings` lists them")
      ->option_text("NAME=VALUE")
      ->allow_extra_args(false)
      ->group(group);
}

models::SettingList SettingFlags::settings() const {
  models::SettingList all;
  const auto append = [&](const models::SettingList& more) { all.insert(all.end(), more.begin(), more.end()); };
  if (!config_.empty()) append(config::read_settings(config_).cockpit);
  // A file that spells out the default, as `bioconaid settings` does, is not insisting on a signal.
  std::erase_if(all, [](const auto& setting) { return setting.second == "measured" && setting.first != "pilot.name"; });
  if (!preset_.empty()) append(config::built_in_preset(preset_));
  if (!pilot_.empty()) append(config::read_pilot(pilot_));
  append(named_);
  for (const std::string& assignment : assignments_) {
    const std::size_t equals = assignment.find('=');
    if (equals == std::string::npos) throw std::invalid_argument("--set " + assignment + ": expected NAME=VALUE");
    all.emplace_back(assignment.substr(0, equals), assignment.substr(equals + 1));
  }
  models::Setup trial;
  models::set(trial, all);
  return all;
}

CLI::Option* add_endpoint_flags(CLI::App& command, client::Endpoint& endpoint, const std::string& help) {
  if (const char* token = std::getenv("BIOCONAID_TOKEN")) endpoint.token = token;
  CLI::Option* server = command.add_option("--server", endpoint.address, help)->option_text("HOST:PORT");
  command
      .add_option("--tls-ca", endpoint.tls_ca_file,
                  "Use TLS, trusting this certificate. A token goes in BIOCONAID_TOKEN")
      ->option_text("FILE|system");
  return server;
}

}  // namespace bioconaid::cli
