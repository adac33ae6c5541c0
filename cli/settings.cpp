#include "cli/cockpit_flags.hpp"
#include "cli/subcommand.hpp"
#include "config/settings_file.hpp"

namespace bioconaid::cli {
namespace {

struct Settings {
  SettingFlags flags;

  explicit Settings(const FlagGroup& group) { flags.add_to(group.command); }

  void run() const {
    models::Setup setup;
    models::set(setup, flags.settings());
    std::fputs(config::to_toml(models::to_settings(setup)).c_str(), stdout);
  }
};

const Subcommand settings_command("settings", "Print every cockpit setting as a settings file",
                                  "--pilot novice --suit standard", define<Settings>);

}  // namespace
}  // namespace bioconaid::cli
