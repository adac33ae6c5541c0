#include "replay/replay.hpp"

#include "cli/cockpit_flags.hpp"
#include "cli/file_flags.hpp"
#include "cli/subcommand.hpp"
#include "lib/system/files.hpp"

namespace bioconaid::cli {
namespace {

struct ReplayFlags {
  replay::ReplayOptions options;
  SettingFlags settings;
  client::Endpoint endpoint;
};

void define_replay(CLI::App& command) {
  const auto flags = std::make_shared<ReplayFlags>();
  replay::ReplayOptions& options = flags->options;
  command.add_option("FILE", options.file, "A profile (CSV, JSBSim, Tacview) or a sortie; - for standard input")
      ->required();
  command.add_option("--plot", options.plot, "Draw the flight")->option_text("OUT.svg");
  command.add_option("--emg", options.emg_file, "Raw EMG that starts with the profile")->option_text("FILE");
  command.add_flag("--realtime", options.realtime,
                   "Keep pace with life; with --server, on its wall clock and EMG thread");
  const CLI::Option* server = add_endpoint_flags(command, flags->endpoint, "Go through this server");
  flags->settings.add_to(command);
  add_profile_flags(command, options.profile);
  add_signal_flags(command, options.emg, "emg-");

  command.callback([flags, server] {
    flags->options.settings = flags->settings.settings();
    if (*server) flags->options.server = flags->endpoint;
    if (system::is_terminal(stdout)) flags->options.profile.progress = {};  // The rows are their own progress.
    std::fputs(replay::run(flags->options, stdout).c_str(), stderr);
  });
}

const Subcommand replay_subcommand("replay", "Run a profile or a sortie through the models", define_replay);

}  // namespace
}  // namespace bioconaid::cli
