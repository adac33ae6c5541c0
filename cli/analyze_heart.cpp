#include "cli/analyze.hpp"
#include "cli/file_flags.hpp"
#include "monitors/heart/analysis.hpp"
#include "monitors/heart/beat_record.hpp"
#include "monitors/reg/analysis.hpp"

namespace bioconaid::cli {
namespace {

/// A list of intervals has a row for each beat, whatever its header or time column says; resampling would smooth it.
monitors::Input read_keeping_intervals(AnalysisFlags& flags) {
  monitors::Input input = flags.read();
  const auto* list = flags.kind == "heart" ? monitors::heart::find_interval_list(input, flags.options) : nullptr;
  if (list == nullptr || list->rate_hz == 0.0) return input;
  if (!std::filesystem::is_regular_file(flags.file)) {
    throw std::invalid_argument(flags.file +
                                ": intervals with a rate or a time column cannot be piped; save them to a file");
  }
  print_notes({"it lists beat intervals, so it is read again, and each row is taken as it is"});
  flags.signal.rate_hz = 0.1;  // Slower than any heart, so that the marks cover every beat.
  return flags.read();
}

/// Runs the analysis on FILE, and names the file in what it refuses.
template <typename Analyze>
void analyze_on_callback(CLI::App& command, AnalysisFlags& flags, Analyze analyze) {
  command.callback([&flags, analyze] {
    const monitors::Input input = read_keeping_intervals(flags);
    monitors::Result result;
    try {
      result = analyze(input, flags.options);
    } catch (const std::invalid_argument& error) {
      throw std::invalid_argument(flags.file + ": " + error.what());
    }
    flags.print(result);
  });
}

void add_beat_flags(CLI::App& command, AnalysisFlags& flags) {
  flags.signal.needs_rate = false;
  add_monitor_option(command, flags, "ecg", "NAME|N",
                     "The ECG; by default found by its name, or else the first signal");
  add_monitor_option(command, flags, "pressure", "NAME|N|none", "Arterial pressure; by default found by its name");
  add_monitor_option(command, flags, "ectopic_percent", "N",
                     "Bridge intervals this far off the rhythm (20); 0 for none");
}

void define_beats(CLI::App& command, AnalysisFlags& flags) {
  flags.csv = "beats";
  add_beat_flags(command, flags);
  analyze_on_callback(command, flags, monitors::heart::analyze_beats);
}

void define_hrv(CLI::App& command, AnalysisFlags& flags) {
  add_beat_flags(command, flags);
  const auto add = [&](const char* name, const char* type, const char* help) {
    return add_monitor_option(command, flags, name, type, help);
  };
  add("respiration", "NAME|N|none", "Respiration; by default found by its name");
  add("interpolation", "KIND", "Between beats: spline (default), linear, or hold as Knapp and Evans did");
  add("section_s", "N", "About how long each section of a spectrum is (100)");
  add("ar", "burg|yule-walker", "How the autoregressive model is fitted (burg)");
  add("criterion", "aic|fpe", "What chooses its order, from 16 to 40 (aic)");
  add("order", "N", "Its order at 1.25 Hz, in place of the criterion");
  auto* learn = add("adaptation", "BEFORE,AFTER", "Learn an index that tells segments with these two labels apart");
  add("index", "FEATURE=N,...", "Apply an index learnt from another recording")->excludes(learn);
  add("plot_of", "time|spectra", "What --plot draws (time)");
  analyze_on_callback(command, flags, monitors::heart::analyze_variability);
}

void define_reg(CLI::App& command, AnalysisFlags& flags) {
  const auto add = [&](const char* name, const char* type, const char* help) {
    add_monitor_option(command, flags, name, type, help);
  };
  add("ecg", "NAME|N", "The ECG; by default found by its name, or else the first signal");
  add("impedance", "NAME|N",
      "The impedance, or its pulse alone; by default found by its name, or else the next signal");
  add("baseline", "NAME|N|none", "The baseline impedance, where the instrument gives it apart");
  add("polarity", "auto|up|down", "Which way the pulse points (auto)");
  add("reference_s", "N", "How much of the time at 1 G the changes are taken from (30)");
  add("step_s", "N", "How long each average by time on the plateau is (5)");
  add("least_strain", "N", "The least amplitude of a strain, in the signal's unit (1.5 pulses)");
  add("r0_ohm", "N", "The head's resistance at 1 G, if the signal does not show it");
  add("head_cm", "N", "The head's diameter, for the volumes (20)");
  add("plot_of", "time|pulse", "What --plot draws (time)");
  analyze_on_callback(command, flags, monitors::reg::analyze);
}

const Analysis beats_analysis("beats", "heart", "List each heartbeat, with its interval and pressures", define_beats);
const Analysis hrv_analysis("hrv", "heart", "Measure the variability of heart rate and pressure", define_hrv);
const Analysis reg_analysis("reg", "reg", "Measure the pulse, baseline and strains in the head's impedance",
                            define_reg);

}  // namespace
}  // namespace bioconaid::cli
