#include "cli/analyze.hpp"

#include <algorithm>
#include <iostream>

#include "cli/file_flags.hpp"

namespace bioconaid::cli {
namespace {

constexpr const char* splitting_flags = "Splitting the result";

const Subcommand analyze_command("analyze", "Measure the heart, head impedance, EEG or evoked potentials",
                                 "hrv heart.csv", [](CLI::App& command) { command.require_subcommand(1); });

}  // namespace

AnalysisFlags::AnalysisFlags(const FlagGroup& group, const char* monitor) {
  kind = monitor;
  show_notes = print_notes;
  group.add("FILE|SORTIE", file, "A table, an EDF, BDF or WFDB file, or a sortie")->required();
  group.add("--json", json, "Print every table as JSON");
  group.add("--csv TABLE", csv, "Print one table as CSV")->excludes("--json");
  group.add("--plot OUT.svg", plot, "Draw the result");

  const FlagGroup split{group.command, splitting_flags};
  split.add("--by marks|plateaus", by, "Give each mark, or each stretch of steady G, its own rows")
      ->check(CLI::IsMember({"marks", "plateaus"}));
  split.add("--marks FILE", marks_file, "Lines of time_s,label; or an EDF+ or WFDB annotation file");
  split.add("--profile FILE", profile_file, "G over time, on the signal's clock");
  split.add("--gz-column NAME|N", profile.gz_column, "The profile's column of G");
  split.add("--gz-unit UNIT", profile.gz_unit, "The profile's unit of G: g, m/s2 or ft/s2");
  split.add("--object ID", profile.object, "The aircraft, if the profile is a Tacview file");
  add_signal_flags(group.command, signal);
}

CLI::Option* AnalysisFlags::add_option(const FlagGroup& group, const std::string& usage, const char* help) {
  std::string name = usage.substr(0, usage.find(' ')).substr(2);
  std::ranges::replace(name, '-', '_');
  const auto set = [this, name](const std::string& value) { options[name] = value; };
  const auto switch_on = [set] { set("1"); };
  return usage.find(' ') == std::string::npos ? group.add(usage, switch_on, help) : group.add(usage, set, help);
}

void AnalysisFlags::add_more_files(CLI::App& command) {
  const FlagGroup group{command, splitting_flags};
  group.add("--add [LABEL=]FILE|SORTIE", more_files, "Another recording to compare with the first; may be repeated");
  group.add("--label LABEL", label, "What to call the first recording");
}

monitors::Input AnalysisFlags::read(const std::function<void(monitors::Input&)>& prepare) const {
  if (!more_files.empty() && !(marks_file.empty() && profile_file.empty())) {
    throw std::invalid_argument("--marks and --profile describe one recording, so they cannot go with --add");
  }
  const auto read_one = [&](const std::string& path, const std::string& name) {
    monitors::Input input = read_input(path, *this);
    if (prepare) prepare(input);
    if (by.empty() && marks_file.empty() && profile_file.empty() && !(name.empty() && more_files.empty())) {
      input.segments.front().label = name.empty() ? std::filesystem::path(path).stem().string() : name;
    }
    return input;
  };
  monitors::Input whole = read_one(file, label);
  for (const std::string& more : more_files) {
    const std::size_t equals = std::filesystem::exists(more) ? std::string::npos : more.find('=');
    append(whole, equals == std::string::npos ? read_one(more, "")
                                              : read_one(more.substr(equals + 1), more.substr(0, equals)));
  }
  if (more_files.size() > 1)
    whole.name = whole.name.substr(0, whole.name.find(", ")) + " and " + std::to_string(more_files.size()) + " more";
  return whole;
}

void AnalysisFlags::print(const monitors::Result& result) const {
  const std::string text = json ? to_json(result) : csv.empty() ? to_text(result) : to_csv(result.table(csv));
  std::cout << text << std::flush;
  print_notes(result.notes);
  for (const std::string& warning : result.warnings) print_notes({"warning: " + warning});
  if (!plot.empty()) plot::write_svg(result.figure, plot);
}

}  // namespace bioconaid::cli
