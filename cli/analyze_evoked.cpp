#include <memory>
#include <optional>

#include "cli/analyze.hpp"
#include "cli/file_flags.hpp"
#include "monitors/evoked/analysis.hpp"
#include "monitors/evoked/run_sheet.hpp"
#include "monitors/evoked/trials.hpp"
#include "monitors/leads.hpp"

namespace bioconaid::cli {
namespace {

struct EvokedFlags {
  std::string stimuli;
  std::optional<double> trials_ms;
  std::vector<std::string> sheet;
  std::string shift_plot;
};

void prepare_evoked(const EvokedFlags& own, const AnalysisFlags& flags, monitors::Input& input) {
  if (!own.stimuli.empty()) {
    std::erase_if(input.signals, [](const auto& signal) { return monitors::is_marker_channel(signal.name); });
    std::erase_if(input.annotations, [](const auto& note) { return note.text != "gap"; });
    for (const monitors::Mark& stimulus : monitors::read_marks(own.stimuli, print_notes))
      input.annotations.push_back(stimulus);
  } else if (own.trials_ms || (!flags.options.contains("marker") && monitors::evoked::looks_like_trials(input))) {
    if (input.segments.size() > 1)
      throw std::invalid_argument("trials in columns have no timeline; split them with --event-s");
    print_notes({"each column is taken as one trial, and the trials are laid end to end"});
    monitors::evoked::unfold_trials(input, own.trials_ms ? *own.trials_ms / 1000 : -input.start_s);
  }
  for (const std::string& entry : own.sheet) {
    const std::string key = entry.substr(0, entry.find('='));
    input.metadata[key] = entry.substr(std::min(entry.size(), key.size() + 1));
    monitors::evoked::check_sheet_entry(key, input.metadata[key]);
  }
}

void define_evoked(CLI::App& command, AnalysisFlags& flags) {
  const auto own = std::make_shared<EvokedFlags>();
  add_more_files_flags(command, flags);
  command.add_option("--plot-shifts", own->shift_plot, "Draw the latency shifts over time")->option_text("OUT.svg");
  command.add_option("--sheet", own->sheet, "An entry of the run sheet; may be repeated")
      ->option_text("KEY=VALUE")
      ->allow_extra_args(false);

  const char* group = "Stimuli";
  const auto add = [&](const char* name, const char* type, const char* help) {
    add_monitor_option(command, flags, name, type, help)->group(group);
  };
  add("marker", "NAME", "The channel of stimulus codes");
  add("trigger_level", "N", "Take the marker as an analog trigger that rises through this");
  command.add_option("--stimuli", own->stimuli, "Lines of time_s,label")
      ->option_text("FILE")
      ->group(group)
      ->excludes("--add", "--marker");
  command
      .add_option("--trials-ms", own->trials_ms,
                  "Each column is a trial, with its stimulus this long after the first row")
      ->option_text("N")
      ->group(group)
      ->excludes("--stimuli");
  add("conditions", "LIST", "The labels or codes to keep");
  command
      .add_flag_callback(
          "--pool", [&flags] { flags.options["pool"] = "1"; }, "SortieView them all as one condition")
      ->group(group);

  group = "Sweeps (defaults for short and long latency)";
  add("latency", "short|long", "Which defaults hold: short from 3 kHz up, or else long");
  add("leads", "LIST", "Channels, or differences such as C4-Fz");
  add("before_ms", "N", "Of the stimulus (40, 100)");
  add("after_ms", "N", "Of the stimulus (40, 600)");
  add("blank_ms", "N", "Bridge the stimulus artefact this far either side (2, 0)");
  add("high_pass_hz", "N", "0 for none (10, 1)");
  add("low_pass_hz", "N", "0 for none (1500, 30)");
  add("notch_hz", "N", "The mains frequency, if it is to be removed");
  add("reject_uv", "N", "Reject a sweep that swings further than this (50, 75)");

  group = "Measures";
  add("event_s", "N", "Form superaverages before and after this time");
  add("sweeps", "N", "In each average of the series (250, 40; fewer in a short recording)");
  add("peaks", "LIST", "Such as N20:17-24,P27:24-35");
  add("template_ms", "FROM-TO", "The window that is cross-correlated (15-35, 100-350)");
  add("most_shift_ms", "N", "How far it is slid (3, 40)");
  add("difference", "A,B", "A less B, for two conditions, leads or segments");

  command.callback([&flags, own] {
    flags.extra_channels.assign(monitors::marker_channels.begin(), monitors::marker_channels.end());
    if (flags.options.contains("marker")) flags.extra_channels = {flags.options["marker"]};
    const auto input = flags.read([&](monitors::Input& one) { prepare_evoked(*own, flags, one); });
    const auto findings = monitors::evoked::analyze(input, flags.options);
    flags.print(findings.result);
    if (!own->shift_plot.empty()) plot::write_svg(findings.shift_figure, own->shift_plot);
  });
}

const Analysis evoked_analysis("evoked", "evoked", "Stimulus-locked averages, their peaks and latency shifts",
                               define_evoked);

}  // namespace
}  // namespace bioconaid::cli
