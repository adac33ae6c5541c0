#include "cli/cockpit_flags.hpp"
#include "cli/file_flags.hpp"
#include "cli/subcommand.hpp"
#include "lib/formats/text.hpp"
#include "lib/system/signals.hpp"
#include "replay/signal_player.hpp"

namespace bioconaid::cli {
namespace {

struct StreamFlags {
  std::string kind;
  std::string file;
  std::string cockpit;
  std::vector<std::string> options;
  std::vector<std::string> run_sheet;
  client::Endpoint endpoint;
  formats::SignalOptions signal;
};

std::map<std::string, std::string> named_values(const std::vector<std::string>& assignments) {
  std::map<std::string, std::string> values;
  for (const std::string& assignment : assignments) {
    const std::size_t equals = assignment.find('=');
    if (equals == std::string::npos) throw std::invalid_argument('"' + assignment + "\": expected NAME=VALUE");
    const std::string value = assignment.substr(equals + 1);
    values[assignment.substr(0, equals)] = value.starts_with('@') ? formats::read_text(value.substr(1)) : value;
  }
  return values;
}

void define_stream(CLI::App& command) {
  const auto flags = std::make_shared<StreamFlags>();
  command.add_option("MONITOR", flags->kind)->required()->check(CLI::IsMember({"heart", "reg", "eeg", "evoked"}));
  command.add_option("FILE", flags->file, "A table, EDF, BDF or WFDB")->required();
  command.add_option("--cockpit", flags->cockpit, "Needed if the server has more than one")->option_text("NAME|ID");
  command.add_option("--option", flags->options, "For the monitor, such as epoch_s=4 or classifier=@FILE")
      ->option_text("NAME=VALUE")
      ->allow_extra_args(false);
  command.add_option("--sheet", flags->run_sheet, "An entry of the run sheet")
      ->option_text("NAME=VALUE")
      ->allow_extra_args(false);
  add_endpoint_flags(command, flags->endpoint, "[127.0.0.1:19810]");
  add_signal_flags(command, flags->signal);

  command.callback([flags] {
    const formats::Recording recording = replay::read_for_monitor(flags->kind, flags->file, flags->signal);
    print_notes(recording.notes);
    system::StopSignal stop;
    client::Link link(flags->endpoint);
    link.join(flags->cockpit);
    if (!flags->run_sheet.empty()) link.set_run_sheet(named_values(flags->run_sheet));
    print_notes({"playing into cockpit " + link.cockpit_id() + "; Ctrl-C stops it"});
    replay::play_into_monitor(link, flags->kind, named_values(flags->options), recording,
                              [&] { return !stop.arrived(); });
  });
}

const Subcommand stream_subcommand("stream", "Play a recording into a live cockpit's aircrew monitor", define_stream);

}  // namespace
}  // namespace bioconaid::cli
