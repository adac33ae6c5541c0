#include "cli/analyze.hpp"

#include <algorithm>
#include <iostream>
#include <map>

#include "cli/file_flags.hpp"
#include "cli/subcommand.hpp"

namespace bioconaid::cli {
namespace {

constexpr const char* splitting_flags = "Splitting the result";

struct AnalysisEntry {
  const char* summary;
  Analysis::Define define;
  AnalysisFlags flags;
};

std::map<std::string, AnalysisEntry>& analyses() {
  static std::map<std::string, AnalysisEntry> all;
  return all;
}

void add_analysis_flags(CLI::App& command, AnalysisFlags& flags) {
  command.add_option("FILE", flags.file, "A table, an EDF, BDF or WFDB file, or a sortie")->required();
  auto* json = command.add_flag("--json", flags.json, "Print every table as JSON");
  command.add_option("--csv", flags.csv, "Print one table as CSV")->option_text("TABLE")->excludes(json);
  command.add_option("--plot", flags.plot, "Draw the result")->option_text("OUT.svg");

  const auto add = [&](const char* name, std::string& value, const char* type, const char* help) {
    return command.add_option(name, value, help)->option_text(type)->group(splitting_flags);
  };
  add("--by", flags.by, "marks|plateaus", "Give each mark, or each stretch of steady G, its own rows")
      ->check(CLI::IsMember({"marks", "plateaus"}));
  add("--marks", flags.marks_file, "FILE", "Lines of time_s,label; or an EDF+ or WFDB annotation file");
  add("--profile", flags.profile_file, "FILE", "G over time, on the signal's clock");
  add("--gz-column", flags.profile.gz_column, "NAME|N", "The profile's column of G");
  add("--gz-unit", flags.profile.gz_unit, "UNIT", "Its unit: g, m/s2 or ft/s2");
  add("--object", flags.profile.object, "ID", "The aircraft, if the profile is a Tacview file");
  add_signal_flags(command, flags.signal);
}

void define_analyze(CLI::App& command) {
  command.require_subcommand(1);
  for (auto& [name, entry] : analyses()) {
    CLI::App& analysis = *command.add_subcommand(name, entry.summary);
    add_analysis_flags(analysis, entry.flags);
    entry.define(analysis, entry.flags);
  }
}

const Subcommand analyze_subcommand("analyze", "Measure the heart, head impedance, EEG or evoked potentials",
                                    define_analyze);

}  // namespace

Analysis::Analysis(const char* name, const char* kind, const char* summary, Define define) {
  analyses()[name] = {summary, define};
  analyses()[name].flags.kind = kind;
  analyses()[name].flags.show_notes = print_notes;
}

CLI::Option* add_monitor_option(CLI::App& command, AnalysisFlags& flags, const std::string& name, const char* type,
                                const char* help) {
  std::string flag = "--" + name;
  std::ranges::replace(flag, '_', '-');
  const auto set = [&flags, name](const std::string& value) { flags.options[name] = value; };
  return command.add_option_function<std::string>(flag, set, help)->option_text(type);
}

void add_more_files_flags(CLI::App& command, AnalysisFlags& flags) {
  command.add_option("--add", flags.more_files, "A further recording, to compare with FILE; may be repeated")
      ->option_text("[LABEL=]FILE")
      ->allow_extra_args(false)
      ->group(splitting_flags);
  command.add_option("--label", flags.label, "What to call FILE itself")->option_text("LABEL")->group(splitting_flags);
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
