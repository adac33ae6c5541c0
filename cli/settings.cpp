#include "cli/cockpit_flags.hpp"
#include "cli/subcommand.hpp"
#include "config/settings_file.hpp"

namespace bioconaid::cli {
namespace {

void define_settings(CLI::App& command) {
  const auto flags = std::make_shared<SettingFlags>();
  flags->add_to(command);
  command.callback([flags] {
    models::Setup setup;
    models::set(setup, flags->settings());
    std::fputs(config::to_toml(models::to_settings(setup)).c_str(), stdout);
  });
}

const Subcommand settings_subcommand("settings", "Print every cockpit setting as a settings file", define_settings);

}  // namespace
}  // namespace bioconaid::cli
