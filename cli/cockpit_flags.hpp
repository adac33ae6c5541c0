#pragma once

#include "cli/flag_group.hpp"
#include "client_stub/options.hpp"

namespace bioconaid::cli {

/// --model, --pilot, --suit and the other flags that change a cockpit's settings. It must outlive the parsing.
class SettingFlags {
 public:
  void add_to(CLI::App& command);

  /// The settings in the order in which they apply: file, preset, pilot, single flags. Throws if one is bad.
  [[nodiscard]] models::SettingList settings() const;

 private:
  std::string config_;
  std::string preset_;
  std::string pilot_;
  models::SettingList named_;
  std::vector<std::string> assignments_;
};

/// The target for a flag that stands for one setting. It appends the flag's value to `settings`.
inline auto as_setting(models::SettingList& settings, const char* name) {
  return [&settings, name](const std::string& value) { settings.emplace_back(name, value); };
}

/// Adds --server, which it returns, and --tls-ca. The token comes from BIOCONAID_TOKEN, since a flag would show in the
/// list of processes.
CLI::Option* add_endpoint_flags(CLI::App& command, client::Endpoint& endpoint,
                                const std::string& help = "The server (default 127.0.0.1:19810)");

/// A server that uses TLS hangs up on a client that does not. If `message` tells of that, this adds what to do.
std::string with_tls_advice(const std::string& message);

}  // namespace bioconaid::cli
