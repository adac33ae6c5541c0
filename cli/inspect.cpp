#include "lib/formats/inspect.hpp"

#include <fmt/core.h>

#include <iostream>

#include "cli/file_flags.hpp"
#include "cli/subcommand.hpp"
#include "lib/formats/errors.hpp"
#include "lib/formats/table/cells.hpp"
#include "sortie/store/completeness.hpp"
#include "sortie/text.hpp"

namespace bioconaid::cli {
namespace {

void describe_sortie(const sortie::Reader& reader) {
  print_notes(sortie::check_completeness(reader));
  const sortie::Header& header = reader.header();
  fmt::print("sortie: started {}, {}\n", sortie::utc_text(header.started),
             header.finished ? "finished" : "not finished");
  fmt::print("{:.1f} s flown at {:.2f} to {:.2f} G; {} ticks at {} Hz, {} of them lost\n", header.totals.duration_s,
             header.totals.least_gz, header.totals.peak_gz, header.end_tick, header.tick_hz, header.losses.ticks);
  for (const auto& [key, value] : header.metadata) fmt::print("  {} {}\n", key, formats::quote(value));
  for (const sortie::SignalFormat& signal : reader.signals()) {
    fmt::print("  signal {}: {} channel(s) at {} Hz\n", formats::quote(signal.name), signal.channels, signal.rate_hz);
  }
  for (const sortie::Episode& episode : reader.episodes()) {
    fmt::print("  {} from {:.2f} to {:.2f} s\n", name(episode.state), episode.from_s, episode.to_s);
  }
}

struct Inspect {
  using Show = formats::InspectOptions::Show;
  std::string path;
  formats::InspectOptions options;

  explicit Inspect(const FlagGroup& group) {
    group.add("FILE|SORTIE", path, "A table, a Tacview, EDF, BDF or WFDB file, or a sortie; - for standard input")
        ->required();
    const auto show = [this](Show what) { return [this, what] { options.show = what; }; };
    group.add("--csv", show(Show::values), "Print the values as clean CSV");
    group.add("--annotations", show(Show::annotations), "Print the annotations as CSV")->excludes("--csv");
    add_profile_flags(group.command, options);
    add_channel_flag(group.command, options.channels);
  }

  void run() const {
    if (!sortie::is_sortie(path)) return print_notes(formats::inspect(path, options, std::cout));
    if (options.show != Show::summary)
      formats::refuse(path, "is a sortie; `bioconaid export` prints its values and marks as CSV");
    describe_sortie(sortie::Reader(path));
  }
};

const Subcommand inspect_command("inspect", "Say what a file is and how it is understood", "profile.csv",
                                 define<Inspect>);

}  // namespace
}  // namespace bioconaid::cli
