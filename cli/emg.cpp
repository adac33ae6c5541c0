#include <fmt/format.h>

#include "cli/file_flags.hpp"
#include "cli/subcommand.hpp"
#include "emg/offline.hpp"
#include "emg/signal_choice.hpp"

namespace bioconaid::cli {
namespace {

std::string as_flags(const emg::Calibration& calibration) {
  std::vector<double> rest;
  std::vector<double> strain;
  for (const auto& channel : calibration.channels) {
    rest.push_back(channel.rest);
    strain.push_back(channel.strain);
  }
  return fmt::format("--rest-level {:g} --strain-level {:g}", fmt::join(rest, ","), fmt::join(strain, ","));
}

struct Emg {
  std::string file;
  formats::SignalOptions options;
  std::vector<double> rest_levels;
  std::vector<double> strain_levels;
  std::vector<double> rest_s;
  std::vector<double> strain_s;
  bool quality = false;

  explicit Emg(const FlagGroup& group) {
    group.add("FILE", file, "Raw EMG: a table, or an EDF, BDF or WFDB file; - for standard input")->required();
    group.add("--quality", quality, "Add a column that says why a sample earns no protection");
    const FlagGroup calibration{group.command,
                                "Calibration (give both times or both levels; by default it is found in the file)"};
    auto* rest_time = calibration.add("--rest-s START,END", rest_s, "When the pilot is relaxed");
    auto* strain_time = calibration.add("--strain-s START,END", strain_s, "When the pilot strains fully");
    auto* rest = calibration.add("--rest-level N,...", rest_levels, "Each channel's envelope that reads 0 V");
    auto* strain = calibration.add("--strain-level N,...", strain_levels, "Each channel's envelope that reads 3 V");
    rest_time->delimiter(',')->expected(2)->needs(strain_time)->excludes(rest);
    strain_time->delimiter(',')->expected(2)->needs(rest_time);
    rest->delimiter(',')->allow_extra_args(false)->needs(strain);
    strain->delimiter(',')->allow_extra_args(false)->needs(rest);
    add_signal_flags(group.command, options);
  }

  [[nodiscard]] std::optional<emg::Calibration> given_calibration(const emg::ChosenSignals& signal) const {
    if (!rest_s.empty()) {
      const auto [calibration, notes] =
          emg::calibrate(signal.values, signal.format, {rest_s[0], rest_s[1]}, {strain_s[0], strain_s[1]});
      print_notes(notes);
      return calibration;
    }
    if (rest_levels.size() != strain_levels.size()) {
      throw std::invalid_argument("--rest-level and --strain-level each need a value for every channel");
    }
    if (rest_levels.empty()) return std::nullopt;
    emg::Calibration calibration;
    for (std::size_t c = 0; c < rest_levels.size(); ++c) {
      calibration.channels.push_back({rest_levels[c], strain_levels[c]});
    }
    return calibration;
  }

  void print_emg(const formats::Recording& recording) const {
    const auto signal = emg::choose_signals_of(recording.signals, !options.channels.empty());
    print_notes(signal.notes);
    const auto analysis = emg::analyze(signal.values, signal.format, given_calibration(signal));
    print_notes(analysis.notes);

    fmt::print("time_s,envelope,emg_v,straining{}\n", quality ? ",quality" : "");
    for (std::size_t i = 0; i < analysis.readings.size(); ++i) {
      const emg::Reading& reading = analysis.readings[i];
      fmt::print("{:.6f},{:.7g},{:.6f},{:d}{}{}\n", static_cast<double>(i) / signal.format.rate_hz, reading.envelope,
                 reading.emg_v, reading.straining(), quality ? "," : "", quality ? name(reading.quality) : "");
    }
    std::fflush(stdout);
    for (const auto& line : emg::summarize(analysis.readings, signal.format.rate_hz)) fmt::print(stderr, "{}\n", line);
    if (analysis.calibration) fmt::print(stderr, "calibration: {}\n", as_flags(*analysis.calibration));
  }

  void run() const {
    const auto recording = formats::read_signals(file, options);
    print_notes(recording.notes);
    naming_file(file, [&] { print_emg(recording); });
  }
};

const Subcommand emg_command("emg", "Turn a recording of raw EMG (muscle activity) into the straining level",
                             "emg.csv --rest-s 0.5,1.5 --strain-s 2.5,3.5", define<Emg>);

}  // namespace
}  // namespace bioconaid::cli
