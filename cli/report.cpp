#include "sortie/report/report.hpp"

#include "cli/file_flags.hpp"
#include "cli/subcommand.hpp"
#include "sortie/report/output_file.hpp"
#include "sortie/store/completeness.hpp"

namespace bioconaid::cli {
namespace {

struct Report {
  std::string sortie;
  std::string other;
  std::string output;
  std::string emg_feedback;
  std::vector<std::string> settings;

  explicit Report(const FlagGroup& group) {
    group.add("SORTIE", sortie, "A file that `bioconaid serve` recorded")->required();
    group.add("OTHER", other, "A second sortie to compare it with");
    group.add("-o,--output OUT.html", output, "The file to write; by default standard output");
    group.add("--emg-feedback on|off", emg_feedback, "Compare with a rerun that has EMG feedback on, or off")
        ->transform(CLI::IsMember({"on", "off"}, CLI::ignore_case));
    group.add("--set NAME=VALUE", settings, "Compare with a rerun that has this setting; may be repeated");
  }

  void run() const {
    const sortie::Reader reader(sortie);
    print_notes(sortie::check_completeness(reader));
    sortie::OutputFile file(output);
    std::optional<sortie::WhatIf> what_if;
    if (!emg_feedback.empty() || !settings.empty()) what_if = sortie::WhatIf{split_assignments("--set", settings)};
    if (!emg_feedback.empty()) what_if->emg_feedback = emg_feedback == "on";
    if (other.empty() && !what_if) return file.write(sortie::report({reader}));
    const sortie::Reader second(other.empty() ? sortie : other);
    if (!other.empty()) print_notes(sortie::check_completeness(second));
    file.write(sortie::report({reader}, {second, what_if}));
  }
};

const Subcommand report_command("report", "Write the debrief of a sortie, or of two, as one HTML page",
                                "flight.sortie --set suit=none -o debrief.html", define<Report>);

}  // namespace
}  // namespace bioconaid::cli
