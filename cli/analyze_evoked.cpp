#include <optional>

#include "cli/analyze.hpp"
#include "cli/file_flags.hpp"
#include "monitors/evoked/analysis.hpp"
#include "monitors/evoked/run_sheet.hpp"
#include "monitors/evoked/trials.hpp"
#include "monitors/leads.hpp"

namespace bioconaid::cli {
namespace {

struct AnalyzeEvoked : AnalysisFlags {
  std::string stimuli_file;
  std::optional<double> trials_ms;
  std::vector<std::string> sheet;
  std::string shift_plot;

  explicit AnalyzeEvoked(const FlagGroup& group) : AnalysisFlags(group, "evoked") {
    add_more_files(group.command);
    group.add("--plot-shifts OUT.svg", shift_plot, "Draw the latency shifts over time");
    group.add("--sheet KEY=VALUE", sheet, "An entry of the run sheet; may be repeated");

    const FlagGroup stimuli{group.command, "Stimuli"};
    add_option(stimuli, "--marker NAME", "The channel of stimulus codes");
    add_option(stimuli, "--trigger-level N", "Read the marker as an analog trigger that rises through this level");
    stimuli.add("--stimuli FILE", stimuli_file, "Read the stimuli from lines of time_s,label")
        ->excludes("--add", "--marker");
    stimuli.add("--trials-ms N", trials_ms, "Each column is a trial, with its stimulus this long after the first row")
        ->excludes("--stimuli");
    add_option(stimuli, "--conditions LIST", "The labels or codes to keep");
    add_option(stimuli, "--pool", "Treat all stimuli as one condition");

    const FlagGroup sweeps{group.command, "Sweeps (two defaults are for short and for long latency)"};
    add_option(sweeps, "--latency short|long", "Which defaults apply (default short if sampled at 3 kHz or more)");
    add_option(sweeps, "--leads LIST", "The channels to use, or differences of two such as C4-Fz");
    add_option(sweeps, "--before-ms N", "How long before the stimulus a sweep starts (default 40, 100)");
    add_option(sweeps, "--after-ms N", "How long after the stimulus a sweep ends (default 40, 600)");
    add_option(sweeps, "--blank-ms N", "Bridge the stimulus artefact this far to either side (default 2, 0)");
    add_option(sweeps, "--high-pass-hz N", "The high-pass filter, or 0 for none (default 10, 1)");
    add_option(sweeps, "--low-pass-hz N", "The low-pass filter, or 0 for none (default 1500, 30)");
    add_option(sweeps, "--notch-hz N", "The mains frequency, if it is to be removed");
    add_option(sweeps, "--reject-uv N", "Reject a sweep that swings further than this (default 50, 75)");

    const FlagGroup measures{group.command, "Measures"};
    add_option(measures, "--event-s N", "Form one grand average before this time and one after it");
    add_option(measures, "--sweeps N", "Sweeps in each average of the series (default 250, 40; fewer if short)");
    add_option(measures, "--peaks LIST", "The peaks to find and their windows in ms, such as N20:17-24,P27:24-35");
    add_option(measures, "--template-ms FROM-TO", "The window that is cross-correlated (default 15-35, 100-350)");
    add_option(measures, "--most-shift-ms N", "How far that window is shifted (default 3, 40)");
    add_option(measures, "--difference A,B", "Subtract B from A, which are two conditions, leads or segments");
  }

  void prepare_input(monitors::Input& input) const {
    if (!stimuli_file.empty()) {
      std::erase_if(input.signals, [](const auto& each) { return monitors::is_marker_channel(each.name); });
      std::erase_if(input.annotations, [](const auto& note) { return note.text != "gap"; });
      for (const monitors::Mark& stimulus : monitors::read_marks(stimuli_file, print_notes))
        input.annotations.push_back(stimulus);
    } else if (trials_ms || (!options.contains("marker") && monitors::evoked::looks_like_trials(input))) {
      if (input.segments.size() > 1)
        throw std::invalid_argument("trials in columns have no timeline; split them with --event-s");
      print_notes({"each column is taken as one trial, and the trials are laid end to end"});
      monitors::evoked::unfold_trials(input, trials_ms ? *trials_ms / 1000 : -input.start_s);
    }
    for (const std::string& entry : sheet) {
      const std::string key = entry.substr(0, entry.find('='));
      input.metadata[key] = entry.substr(std::min(entry.size(), key.size() + 1));
      monitors::evoked::check_sheet_entry(key, input.metadata[key]);
    }
  }

  void run() {
    extra_channels.assign(monitors::marker_channels.begin(), monitors::marker_channels.end());
    if (options.contains("marker")) extra_channels = {options["marker"]};
    const auto input = read([&](monitors::Input& one) { prepare_input(one); });
    const auto findings = monitors::evoked::analyze(input, options);
    print(findings.result);
    if (!shift_plot.empty()) plot::write_svg(findings.shift_figure, shift_plot);
  }
};

const Subcommand evoked_command("analyze evoked", "Average the response to stimuli, and measure its peaks and latency",
                                "evoked.csv --marker marker --plot waves.svg", define<AnalyzeEvoked>);

}  // namespace
}  // namespace bioconaid::cli
