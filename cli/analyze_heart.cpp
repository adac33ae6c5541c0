#include "cli/analyze.hpp"
#include "cli/file_flags.hpp"
#include "monitors/heart/analysis.hpp"
#include "monitors/heart/beat_record.hpp"
#include "monitors/reg/analysis.hpp"

namespace bioconaid::cli {
namespace {

/// A list of beat intervals has one row a beat, whatever its time column says. It is read without resampling, which
/// would smooth it.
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

/// Runs the analysis on the file, and adds the file's name to any complaint about it.
template <typename Analyze>
void analyze_file(AnalysisFlags& flags, Analyze analyze) {
  const monitors::Input input = read_keeping_intervals(flags);
  flags.print(naming_file(flags.file, [&] { return analyze(input, flags.options); }));
}

struct HeartFlags : AnalysisFlags {
  explicit HeartFlags(const FlagGroup& group) : AnalysisFlags(group, "heart") {
    signal.needs_rate = false;
    add_option(group, "--ecg NAME|N", "The ECG; by default found by its name, or else the first signal");
    add_option(group, "--pressure NAME|N|none", "The arterial pressure; by default found by its name");
    add_option(group, "--ectopic-percent N", "Bridge intervals this far off the rhythm; 0 for none (default 20)");
  }
};

struct AnalyzeBeats : HeartFlags {
  explicit AnalyzeBeats(const FlagGroup& group) : HeartFlags(group) { csv = "beats"; }
  void run() { analyze_file(*this, monitors::heart::analyze_beats); }
};

struct AnalyzeHrv : HeartFlags {
  explicit AnalyzeHrv(const FlagGroup& group) : HeartFlags(group) {
    add_option(group, "--respiration NAME|N|none", "The respiration; by default found by its name");
    add_option(group, "--interpolation KIND", "How beats are joined: spline, linear or hold (default spline)");
    add_option(group, "--section-s N", "About how long each section of a spectrum is (default 100)");
    add_option(group, "--ar burg|yule-walker", "How the autoregressive model is fitted (default burg)");
    add_option(group, "--criterion aic|fpe", "What chooses the model's order, from 16 to 40 (default aic)");
    add_option(group, "--order N", "The model's order at 1.25 Hz, in place of the criterion");
    add_option(group, "--adaptation BEFORE,AFTER", "Learn an index that tells segments with these labels apart");
    add_option(group, "--index FEATURE=N,...", "Apply an index that was learnt earlier")->excludes("--adaptation");
    add_option(group, "--plot-of time|spectra", "What --plot draws (default time)");
  }
  void run() { analyze_file(*this, monitors::heart::analyze_variability); }
};

struct AnalyzeReg : AnalysisFlags {
  explicit AnalyzeReg(const FlagGroup& group) : AnalysisFlags(group, "reg") {
    add_option(group, "--ecg NAME|N", "The ECG; by default found by its name, or else the first signal");
    add_option(group, "--impedance NAME|N", "The impedance or its pulse; by default by name, or the next signal");
    add_option(group, "--baseline NAME|N|none", "The baseline impedance, if the instrument gives it separately");
    add_option(group, "--polarity auto|up|down", "Which way the pulse points (default auto)");
    add_option(group, "--reference-s N", "How much time at 1 G the changes are measured from (default 30)");
    add_option(group, "--step-s N", "The length of each average along a plateau (default 5)");
    add_option(group, "--least-strain N", "The smallest strain, in the signal's unit (default 1.5 pulses)");
    add_option(group, "--r0-ohm N", "The head's resistance at 1 G, if the signal does not show it");
    add_option(group, "--head-cm N", "The head's diameter, for the volumes (default 20)");
    add_option(group, "--plot-of time|pulse", "What --plot draws (default time)");
  }
  void run() { analyze_file(*this, monitors::reg::analyze); }
};

const Subcommand beats_command("analyze beats", "List each heartbeat, with its interval and pressures",
                               "heart.csv --ecg ECG", define<AnalyzeBeats>);
const Subcommand hrv_command("analyze hrv", "Measure the variability of heart rate and pressure",
                             "heart.csv --plot hrv.svg", define<AnalyzeHrv>);
const Subcommand reg_command("analyze reg", "Measure the pulse, baseline and strains in the head's impedance",
                             "heart.csv --impedance REG", define<AnalyzeReg>);

}  // namespace
}  // namespace bioconaid::cli
