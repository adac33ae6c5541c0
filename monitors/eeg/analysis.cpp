#include "monitors/eeg/analysis.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "monitors/eeg/baseline.hpp"
#include "monitors/eeg/figure.hpp"
#include "monitors/eeg/settings.hpp"
#include "monitors/eeg/tables.hpp"
#include "monitors/eeg/training.hpp"
#include "monitors/messages.hpp"

namespace bioconaid::monitors::eeg {
namespace {

/// Each segment starts a new epoch. So a short plateau holds as many epochs as it can, and no epoch spans two states.
std::vector<Epoch> cut_epochs(Playback& playback, std::span<const Segment> segments, const Settings& settings) {
  std::set<std::size_t> edges;
  for (const Segment& segment : segments)
    edges.insert({playback.index_at(segment.from_s), playback.index_at(segment.to_s)});
  const double rate_hz = playback.setup().rate_hz;
  EpochCutter cutter(settings.montage, rate_hz, settings.rule);
  std::vector<Epoch> epochs;
  for (std::size_t index = 0; index < playback.size(); ++index) {
    if (edges.contains(index)) cutter.restart();
    if (auto epoch = cutter.take(playback.frame(index), static_cast<double>(index) / rate_hz))
      epochs.push_back(std::move(*epoch));
  }
  return epochs;
}

void require_clean_epochs(const Input& input, std::span<const Epoch> epochs, const Settings& settings) {
  if (epochs.empty()) {
    refuse("{}: nothing in it lasts a whole epoch of {:g} s; see --epoch-s", input.name, settings.rule.epoch_s);
  }
  if (std::ranges::none_of(epochs, &Epoch::clean)) {
    const Epoch& middle = epochs[epochs.size() / 2];
    refuse(
        "{}: all {} epochs are rejected; at {:.0f} s, {} has the fault \"{}\". Leave that lead out with "
        "--leads, or raise --reject-uv",
        input.name, epochs.size(), middle.from_s, middle.faulty_lead, middle.fault);
  }
}

std::vector<EpochGroup> group_epochs(std::span<const Segment> segments, std::span<const Epoch> epochs, bool pool) {
  std::vector<EpochGroup> groups;
  for (const Segment& segment : segments) {
    auto group = std::ranges::find_if(
        groups, [&](const EpochGroup& known) { return pool && known.segment.label == segment.label; });
    if (group == groups.end()) {
      group = groups.insert(group, {segment});
    } else {
      group->segment = {segment.label, group->segment.from_s, segment.to_s, missing,
                        group->segment.baseline || segment.baseline};
    }
    for (const Epoch& epoch : epochs) {
      if (!segment.holds((epoch.from_s + epoch.to_s) / 2)) continue;
      if (epoch.clean()) group->clean.push_back(&epoch);
      group->rejected += epoch.clean() ? 0 : 1;
    }
  }
  return groups;
}

/// Keeps the groups whose label is in `only`. If that is empty, keeps all but the unlabelled start.
std::vector<EpochGroup> groups_to_learn_from(std::vector<EpochGroup> groups, const std::vector<std::string>& only) {
  for (const std::string& label : only) {
    if (std::ranges::none_of(groups, [&](const EpochGroup& group) { return group.segment.label == label; })) {
      refuse("only names \"{}\", which labels no segment", label);
    }
  }
  std::erase_if(groups, [&](const EpochGroup& group) {
    return only.empty() ? group.segment.label == "start" : std::ranges::count(only, group.segment.label) == 0;
  });
  return groups;
}

void compare_with_baseline(std::span<const EpochGroup> groups, const Settings& settings, Result& result) {
  if (settings.baseline) return add_departure_tables(groups, settings.montage, *settings.baseline, result);
  if (groups.size() < 2) return;
  const auto own = std::ranges::find_if(groups, [](const EpochGroup& group) { return group.segment.baseline; });
  if (own == groups.end() || own->clean.size() < 2) {
    result.notes.emplace_back("there are no departures, for want of a baseline with two clean epochs; see --baseline");
    return;
  }
  result.notes.push_back(fmt::format("the baseline is \"{}\", from {:.1f} s", own->segment.label, own->segment.from_s));
  add_departure_tables(groups, settings.montage, make_baseline({own, 1}, settings.montage, settings.rule.epoch_s),
                       result);
}

std::vector<Classification> classify_epochs(std::span<const Epoch> epochs, std::span<const EpochGroup> groups,
                                            const Settings& settings, Result& result) {
  std::vector<Classification> classifications;
  if (!settings.classifier) return classifications;
  StateTracker tracker(*settings.classifier, settings.montage);
  Table warnings{"drowsiness",
                 "Drowsiness warnings: from when each is raised until it is lifted",
                 {{"from_s", "s", 1}, {"to_s", "s", 1}}};
  for (const Epoch& epoch : epochs) {
    const bool warned = !classifications.empty() && classifications.back().warning;
    classifications.push_back(tracker.classify(epoch));
    if (classifications.back().warning && !warned) warnings.rows.push_back({epoch.to_s, epoch.to_s});
    if (warned) warnings.rows.back()[1] = epoch.to_s;
  }
  Table states{
      "states", "States found by the classifier", {{"segment"}, {"state"}, {"epochs"}, {"share_percent", "%", 1}}};
  for (const EpochGroup& group : groups) {
    for (const std::string& state : settings.classifier->states) {
      const auto count = static_cast<double>(std::ranges::count(
          group.clean, state, [&](const Epoch* epoch) { return classifications[epoch - epochs.data()].state; }));
      states.rows.push_back({group.segment.label, state, count, 100 * count / static_cast<double>(group.clean.size())});
    }
  }
  if (!warnings.rows.empty())
    result.warnings.push_back(fmt::format("drowsiness, first at {:.0f} s", warnings.number(0, "from_s")));
  warnings.detail = settings.classifier->drowsy_states.empty();
  result.add(states, warnings);
  return classifications;
}

}  // namespace

Findings analyze(const Input& input, const Options& options, Learn learn) {
  Findings findings;
  Result& result = findings.result;
  Playback playback(input, options, result.notes);
  OptionReader reader(options);
  const Settings settings = Settings::read(playback.setup().channels, reader);
  const std::vector<std::string> only = split_list(reader.text("only"));
  const bool pool = reader.number("pool", 0, 0, 1) != 0;
  const TrainingRule training{static_cast<std::size_t>(reader.number("measures", 4, 1, 30)),
                              split_list(reader.text("drowsy"))};
  reader.finish();

  const std::vector<Epoch> epochs = cut_epochs(playback, input.segments, settings);
  require_clean_epochs(input, epochs, settings);
  const std::vector<EpochGroup> groups = group_epochs(input.segments, epochs, pool);
  result.title = fmt::format("EEG of {}, in epochs of {:g} s", input.name, settings.rule.epoch_s);
  if (!options.contains("leads") && settings.montage.leads.size() < playback.setup().channels.size()) {
    result.notes.push_back(fmt::format("{} leads are taken from {} channels; choose others with --leads",
                                       settings.montage.leads.size(), playback.setup().channels.size()));
  }
  if (const auto empty = std::ranges::count_if(groups, [](const EpochGroup& group) { return group.clean.empty(); })) {
    result.warnings.push_back(
        fmt::format("{} of {} segments hold no clean epoch; see --epoch-s and --reject-uv", empty, groups.size()));
  }
  if (const auto clean = std::ranges::count_if(epochs, &Epoch::clean); 2 * clean < std::ssize(epochs)) {
    result.warnings.push_back(fmt::format("only {} of {} epochs are clean", clean, epochs.size()));
  }

  add_segment_tables(groups, settings.montage, result);
  compare_with_baseline(groups, settings, result);
  const std::vector<Classification> classifications = classify_epochs(epochs, groups, settings, result);
  add_epoch_tables(epochs, classifications, settings.montage, result);
  const std::vector<EpochGroup> training_groups = groups_to_learn_from(groups, only);
  if (learn.classifier)
    findings.classifier_json =
        to_json(train(training_groups, settings.montage, settings.rule.epoch_s, training, result));
  if (learn.baseline)
    findings.baseline_json = to_json(make_baseline(training_groups, settings.montage, settings.rule.epoch_s));
  result.figure = draw(input, epochs, classifications, settings.montage);
  return findings;
}

}  // namespace bioconaid::monitors::eeg
