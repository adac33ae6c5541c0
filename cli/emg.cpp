#include <fmt/format.h>

#include "cli/file_flags.hpp"
#include "cli/subcommand.hpp"
#include "emg/offline.hpp"
#include "emg/signal_choice.hpp"

namespace bioconaid::cli {
namespace {

struct EmgFlags {
  std::string file;
  formats::SignalOptions signal;
  std::vector<double> rest_levels;
  std::vector<double> strain_levels;
  std::vector<double> rest_s;
  std::vector<double> strain_s;
  bool quality = false;
};

std::optional<emg::Calibration> given_calibration(const EmgFlags& flags, const emg::ChosenSignals& signal) {
  if (!flags.rest_s.empty()) {
    const auto [calibration, notes] = emg::calibrate(signal.values, signal.format, {flags.rest_s[0], flags.rest_s[1]},
                                                     {flags.strain_s[0], flags.strain_s[1]});
    print_notes(notes);
    return calibration;
  }
  if (flags.rest_levels.size() != flags.strain_levels.size()) {
    throw std::invalid_argument("--rest-level and --strain-level each need a value for every channel");
  }
  if (flags.rest_levels.empty()) return std::nullopt;
  emg::Calibration calibration;
  for (std::size_t c = 0; c < flags.rest_levels.size(); ++c) {
    calibration.channels.push_back({flags.rest_levels[c], flags.strain_levels[c]});
  }
  return calibration;
}

std::string as_flags(const emg::Calibration& calibration) {
  std::vector<double> rest;
  std::vector<double> strain;
  for (const auto& channel : calibration.channels) {
    rest.push_back(channel.rest);
    strain.push_back(channel.strain);
  }
  return fmt::format("--rest-level {:g} --strain-level {:g}", fmt::join(rest, ","), fmt::join(strain, ","));
}

void print_emg(const EmgFlags& flags, const formats::Recording& recording) {
  const auto signal = emg::choose_signals_of(recording.signals, !flags.signal.channels.empty());
  print_notes(signal.notes);
  const auto analysis = emg::analyze(signal.values, signal.format, given_calibration(flags, signal));
  print_notes(analysis.notes);

  fmt::print("time_s,envelope,emg_v,straining{}\n", flags.quality ? ",quality" : "");
  for (std::size_t i = 0; i < analysis.readings.size(); ++i) {
    const emg::Reading& reading = analysis.readings[i];
    fmt::print("{:.6f},{:.7g},{:.6f},{:d}{}{}\n", static_cast<double>(i) / signal.format.rate_hz, reading.envelope,
               reading.emg_v, reading.straining(), flags.quality ? "," : "",
               flags.quality ? name(reading.quality) : "");
  }
  std::fflush(stdout);
  for (const auto& line : emg::summarize(analysis.readings, signal.format.rate_hz)) fmt::print(stderr, "{}\n", line);
  if (analysis.calibration) fmt::print(stderr, "calibration: {}\n", as_flags(*analysis.calibration));
}

void define_emg(CLI::App& command) {
  const auto flags = std::make_shared<EmgFlags>();
  command.add_option("FILE", flags->file, "Raw EMG: a table, EDF, BDF or WFDB; - for standard input")->required();
  command.add_flag("--quality", flags->quality, "Add a column that says why a sample earns nothing");
  const auto add = [&](const char* name, std::vector<double>& values, const char* type, const char* help) {
    auto* option = command.add_option(name, values, help)->option_text(type)->delimiter(',');
    return option->group("Calibration (from the file itself if none is given)");
  };
  auto* rest_s = add("--rest-s", flags->rest_s, "START,END", "When the pilot is relaxed")->expected(2);
  auto* strain_s = add("--strain-s", flags->strain_s, "START,END", "When the pilot strains fully")->expected(2);
  auto* rest = add("--rest-level", flags->rest_levels, "N,...", "The envelope of each channel that reads 0 V");
  auto* strain = add("--strain-level", flags->strain_levels, "N,...", "The envelope of each channel that reads 3 V");
  rest_s->needs(strain_s)->excludes(rest);
  strain_s->needs(rest_s);
  rest->needs(strain)->allow_extra_args(false);
  strain->needs(rest)->allow_extra_args(false);
  add_signal_flags(command, flags->signal);

  command.callback([flags] {
    const auto recording = formats::read_signals(flags->file, flags->signal);
    print_notes(recording.notes);
    try {
      print_emg(*flags, recording);
    } catch (const std::invalid_argument& error) {
      throw std::invalid_argument(flags->file + ": " + error.what());
    }
  });
}

const Subcommand emg_subcommand("emg", "Turn a raw EMG recording into the straining level", define_emg);

}  // namespace
}  // namespace bioconaid::cli
