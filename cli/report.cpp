#include "sortie/report/report.hpp"

#include <memory>

#include "cli/subcommand.hpp"
#include "sortie/report/output_file.hpp"

namespace bioconaid::cli {
namespace {

struct ReportFlags {
  std::string sortie;
  std::string other;
  std::string output;
  std::string emg_feedback;
  std::vector<std::string> settings;
};

std::optional<sortie::WhatIf> what_if_of(const ReportFlags& flags) {
  if (flags.emg_feedback.empty() && flags.settings.empty()) return std::nullopt;
  sortie::WhatIf what_if;
  if (!flags.emg_feedback.empty()) what_if.emg_feedback = flags.emg_feedback == "on";
  for (const std::string& setting : flags.settings) {
    const std::size_t equals = setting.find('=');
    if (equals == std::string::npos) throw std::invalid_argument("--set is \"" + setting + "\"; expected NAME=VALUE");
    what_if.settings.emplace_back(setting.substr(0, equals), setting.substr(equals + 1));
  }
  return what_if;
}

void write_report(const ReportFlags& flags) {
  const sortie::Reader reader(flags.sortie);
  sortie::OutputFile output(flags.output);
  const auto what_if = what_if_of(flags);
  if (flags.other.empty() && !what_if) return output.write(sortie::report({reader}));
  const sortie::Reader other(flags.other.empty() ? flags.sortie : flags.other);
  output.write(sortie::report({reader}, {other, what_if}));
}

void add_report(CLI::App& command) {
  const auto flags = std::make_shared<ReportFlags>();
  command.add_option("SORTIE", flags->sortie, "A file that serve recorded")->required();
  command.add_option("OTHER", flags->other, "A second sortie, to compare it with");
  command.add_option("-o,--output", flags->output, "Where to write; by default standard output")->type_name("FILE");
  command.add_option("--emg-feedback", flags->emg_feedback, "Compare with a rerun that has EMG feedback on, or off")
      ->transform(CLI::IsMember({"on", "off"}, CLI::ignore_case));
  command.add_option("--set", flags->settings, "Compare with a rerun that has this setting, such as suit=none")
      ->type_name("NAME=VALUE")
      ->allow_extra_args(false);
  command.callback([flags] { write_report(*flags); });
}

const Subcommand report_subcommand("report", "Write the debrief of a sortie, or of two, as one HTML page", add_report);

}  // namespace
}  // namespace bioconaid::cli
