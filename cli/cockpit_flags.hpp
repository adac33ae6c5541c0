#pragma once

#include <CLI/CLI.hpp>

#include <string>
#include <vector>

#include "client_stub/options.hpp"
#include "models/settings/settings.hpp"

namespace bioconaid::cli {

/// --model, --pilot, --suit and the other flags that change a cockpit's settings. It must outlive the parsing.
class SettingFlags {
 public:
  void add_to(CLI::App& command);

  /// Checked, in the order in which they apply: file, preset, pilot, single flags.
  [[nodiscard]] models::SettingList settings() const;

 private:
  std::string config_;
  std::string preset_;
  std::string pilot_;
  models::SettingList named_;
  std::vector<std::string> assignments_;
};

/// --server and --tls-ca. The token comes from BIOCONAID_TOKEN, since a flag would show in the list of processes.
CLI::Option* add_endpoint_flags(CLI::App& command, client::Endpoint& endpoint, const std::string& help);

}  // namespace bioconaid::cli
