#include <cerrno>
#include <fstream>

#include "cli/analyze.hpp"
#include "lib/formats/text.hpp"
#include "monitors/eeg/analysis.hpp"

namespace bioconaid::cli {
namespace {

/// Saves a classifier or a baseline. If that fails, an older file of the same name stays as it was.
void save_learnt(const std::string& path, const std::string& json) {
  if (path.empty()) return;
  std::error_code ignored;
  const bool replace = std::filesystem::is_regular_file(std::filesystem::symlink_status(path, ignored));
  const std::string target = replace ? path + ".part" : path;
  if (!(std::ofstream(target, std::ios::binary) << json << std::flush)) {
    throw std::system_error(errno, std::generic_category(), path + ": cannot write it");
  }
  if (replace) std::filesystem::rename(target, path);
}

struct AnalyzeEeg : AnalysisFlags {
  bool train = false;
  std::string classifier;
  std::string baseline;

  explicit AnalyzeEeg(const FlagGroup& group) : AnalysisFlags(group, "eeg") {
    add_more_files(group.command);
    add_option(group, "--leads LIST|all", "The channels to use, or differences of two such as P3-O1");
    add_option(group, "--epoch-s N", "The length of an epoch (default 4)");
    add_option(group, "--reject-uv N", "Reject an epoch that swings further than this (default 150)");
    add_option(group, "--pool", "Join segments that have the same label");
    const auto loaded_as = [this](const char* name) {
      return [this, name](const std::string& path) {
        options[name] = formats::read_text(path);
        if (options[name].empty()) throw std::invalid_argument(path + ": the file is empty");
      };
    };
    group.add("--classifier FILE", loaded_as("classifier"), "Classify each epoch, and warn of drowsiness");
    group.add("--baseline FILE", loaded_as("baseline"), "Measure departures from this baseline");

    const FlagGroup learn{group.command, "Learning from labelled segments"};
    learn.add("--train", train, "Train a classifier, and test it on blocks of time that it has not seen");
    learn.add("--save-classifier OUT.json", classifier, "Train and test a classifier, and save it");
    learn.add("--save-baseline OUT.json", baseline, "Save the mean of the segments as a baseline");
    add_option(learn, "--only LABELS", "Learn only from the segments with these labels");
    add_option(learn, "--measures N", "The most measures that a classifier selects (default 4)");
    add_option(learn, "--drowsy LABELS", "The states that raise the warning of drowsiness");
  }

  void run() const {
    const auto findings = monitors::eeg::analyze(
        read(), options, {.classifier = train || !classifier.empty(), .baseline = !baseline.empty()});
    save_learnt(classifier, findings.classifier_json);
    save_learnt(baseline, findings.baseline_json);
    print(findings.result);
  }
};

const Subcommand eeg_command("analyze eeg", "Measure the spectra and coherence of EEG, and classify its states",
                             "eeg.csv --plot eeg.svg", define<AnalyzeEeg>);

}  // namespace
}  // namespace bioconaid::cli
