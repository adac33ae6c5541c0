#include <cerrno>
#include <cstring>
#include <fstream>
#include <memory>

#include "cli/analyze.hpp"
#include "lib/formats/text.hpp"
#include "monitors/eeg/analysis.hpp"

namespace bioconaid::cli {
namespace {

/// A failure leaves an older file of that name as it was.
void save_learnt(const std::string& path, const std::string& json) {
  if (path.empty()) return;
  std::error_code ignored;
  const bool replace = std::filesystem::is_regular_file(std::filesystem::symlink_status(path, ignored));
  const std::string target = replace ? path + ".part" : path;
  if (!(std::ofstream(target, std::ios::binary) << json << std::flush)) {
    throw std::invalid_argument(path + ": cannot write it: " + std::strerror(errno));
  }
  if (replace) std::filesystem::rename(target, path);
}

void define_eeg(CLI::App& command, AnalysisFlags& flags) {
  struct Learning {
    bool train = false;
    std::string classifier;
    std::string baseline;
  };
  const auto learning = std::make_shared<Learning>();
  add_more_files_flags(command, flags);
  add_monitor_option(command, flags, "leads", "LIST|all", "Channels, or differences such as P3-O1");
  add_monitor_option(command, flags, "epoch_s", "N", "The length of an epoch (4)");
  add_monitor_option(command, flags, "reject_uv", "N", "Reject an epoch that swings further than this (150)");
  command.add_flag_callback(
      "--pool", [&flags] { flags.options["pool"] = "1"; }, "Join segments of the same label");
  const auto add_stored = [&](const std::string& name, const char* help) {
    const auto load = [&flags, name](const std::string& path) {
      flags.options[name] = formats::read_text(path);
      if (flags.options[name].empty()) throw std::invalid_argument(path + ": the file is empty");
    };
    command.add_option_function<std::string>("--" + name, load, help)->option_text("FILE");
  };
  add_stored("classifier", "Classify each epoch, and warn of drowsiness");
  add_stored("baseline", "Measure departures from this baseline");

  const char* const group = "Learning from labelled segments";
  command.add_flag("--train", learning->train, "Train a classifier, and test it on held-out time blocks")->group(group);
  command.add_option("--save-classifier", learning->classifier, "The same, and save it")
      ->option_text("OUT.json")
      ->group(group);
  command.add_option("--save-baseline", learning->baseline, "Save the mean of the segments")
      ->option_text("OUT.json")
      ->group(group);
  add_monitor_option(command, flags, "only", "LABELS", "Learn from these labels alone")->group(group);
  add_monitor_option(command, flags, "measures", "N", "The most measures that a classifier selects (4)")->group(group);
  add_monitor_option(command, flags, "drowsy", "LABELS", "The states that raise the warning")->group(group);

  command.callback([&flags, learning] {
    const auto findings = monitors::eeg::analyze(
        flags.read(), flags.options,
        {.classifier = learning->train || !learning->classifier.empty(), .baseline = !learning->baseline.empty()});
    save_learnt(learning->classifier, findings.classifier_json);
    save_learnt(learning->baseline, findings.baseline_json);
    flags.print(findings.result);
  });
}

const Analysis eeg_analysis("eeg", "eeg", "Spectra, coherence, departures from a baseline, and states", define_eeg);

}  // namespace
}  // namespace bioconaid::cli
