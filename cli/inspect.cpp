#include "lib/formats/inspect.hpp"

#include <iostream>
#include <memory>

#include "cli/file_flags.hpp"
#include "cli/subcommand.hpp"

namespace bioconaid::cli {
namespace {

void define_inspect(CLI::App& command) {
  using Show = formats::InspectOptions::Show;
  const auto path = std::make_shared<std::string>();
  const auto options = std::make_shared<formats::InspectOptions>();
  command.add_option("FILE", *path, "A table, or a Tacview, EDF, BDF or WFDB file; - for standard input")->required();
  auto* csv = command.add_flag_callback(
      "--csv", [=] { options->show = Show::values; }, "Print the values as clean CSV");
  command
      .add_flag_callback(
          "--annotations", [=] { options->show = Show::annotations; }, "Print the annotations as CSV")
      ->excludes(csv);
  add_profile_flags(command, *options);
  add_channel_flag(command, options->channels);
  command.callback([=] { print_notes(formats::inspect(*path, *options, std::cout)); });
}

const Subcommand inspect_subcommand("inspect", "Say what a file is and how it is understood", define_inspect);

}  // namespace
}  // namespace bioconaid::cli
