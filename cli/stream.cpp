#include "cli/cockpit_flags.hpp"
#include "cli/file_flags.hpp"
#include "cli/subcommand.hpp"
#include "lib/formats/text.hpp"
#include "lib/system/signals.hpp"
#include "replay/signal_player.hpp"

namespace bioconaid::cli {
namespace {

/// A value of @FILE stands for the text of that file.
std::map<std::string, std::string> named_values(const std::string& flag, const std::vector<std::string>& assignments) {
  std::map<std::string, std::string> values;
  for (const auto& [name, value] : split_assignments(flag, assignments)) {
    if (value.starts_with('@')) refuse_sortie(value.substr(1));
    values[name] = value.starts_with('@') ? formats::read_text(value.substr(1)) : value;
  }
  return values;
}

struct Stream {
  std::string kind;
  std::string file;
  std::string cockpit;
  std::vector<std::string> options;
  std::vector<std::string> run_sheet;
  client::Endpoint endpoint;
  formats::SignalOptions signal;

  explicit Stream(const FlagGroup& group) {
    group.add("MONITOR", kind, "heart, reg (head impedance), eeg or evoked")
        ->required()
        ->check(CLI::IsMember({"heart", "reg", "eeg", "evoked"}));
    group.add("FILE", file, "A table, or an EDF, BDF or WFDB file")->required();
    group.add("--cockpit NAME|ID", cockpit, "The cockpit, if the server has more than one");
    group.add("--option NAME=VALUE", options, "An option of the monitor, such as epoch_s=4 or classifier=@FILE");
    group.add("--sheet NAME=VALUE", run_sheet, "An entry of the run sheet; may be repeated");
    add_endpoint_flags(group.command, endpoint);
    add_signal_flags(group.command, signal);
  }

  void run() const {
    const formats::Recording recording = replay::read_for_monitor(kind, file, signal);
    print_notes(recording.notes);
    system::StopSignal stop;
    client::Link link(endpoint);
    link.join(cockpit);
    if (!run_sheet.empty()) link.set_run_sheet(named_values("--sheet", run_sheet));
    print_notes({"playing into cockpit " + link.cockpit_id() + "; Ctrl-C stops it"});
    replay::play_into_monitor(link, kind, named_values("--option", options), recording,
                              [&] { return !stop.arrived(); });
  }
};

const Subcommand stream_command("stream", "Play a recording into a live cockpit's aircrew monitor",
                                "heart heart.csv --cockpit Demonstration", define<Stream>);

}  // namespace
}  // namespace bioconaid::cli
