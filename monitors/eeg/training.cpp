#include "monitors/eeg/training.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "lib/text/letter_case.hpp"
#include "monitors/messages.hpp"

namespace bioconaid::monitors::eeg {
namespace {

constexpr std::size_t held_out_blocks = 5;

struct State {
  std::string name;
  std::vector<const Epoch*> epochs;  ///< In order of time.
};

struct Example {
  const Epoch* epoch;
  dsp::Case observed;
  std::size_t block;
};

std::vector<State> states_in(std::span<const EpochGroup> groups, Result& result) {
  std::vector<State> states;
  for (const EpochGroup& group : groups) {
    auto state = std::ranges::find(states, group.segment.label, &State::name);
    if (state == states.end()) state = states.insert(state, {group.segment.label});
    state->epochs.insert(state->epochs.end(), group.clean.begin(), group.clean.end());
  }
  std::vector<std::string> counts;
  for (State& state : states) {
    std::ranges::stable_sort(state.epochs, {}, &Epoch::from_s);
    counts.push_back(fmt::format("\"{}\" has {}", state.name, state.epochs.size()));
    if (state.epochs.size() < held_out_blocks)
      result.warnings.push_back(counts.back() + " clean epochs, too few to learn it from");
  }
  std::erase_if(states, [](const State& state) { return state.epochs.size() < held_out_blocks; });
  if (states.size() < 2) {
    refuse("training needs two labels with {} clean epochs each, but {}; label with --marks, --by marks or --add",
           held_out_blocks, fmt::join(counts, ", "));
  }
  return states;
}

/// If no measure separates the states, the best one is still chosen. The held-out accuracy then shows how poor it is.
dsp::Selection select_measures(std::span<const dsp::Case> cases, std::size_t most) {
  dsp::Selection selection = dsp::select_stepwise(cases, most);
  if (selection.features.empty()) selection = dsp::select_stepwise(cases, 1, 0, 0);
  if (selection.features.empty()) refuse("no measure varies from epoch to epoch, so none can be learnt from");
  return selection;
}

/// Counts epochs by true state and found state. For each block, selection and training are repeated without that block
/// and the epochs next to it.
std::vector<std::vector<double>> held_out_confusion(std::span<const Example> examples, std::size_t states,
                                                    std::size_t most) {
  std::vector<std::vector<double>> counts(states, std::vector<double>(states));
  for (std::size_t block = 0; block < held_out_blocks; ++block) {
    std::vector<double> edges_s;
    for (const Example& example : examples) {
      if (example.block == block) edges_s.insert(edges_s.end(), {example.epoch->from_s, example.epoch->to_s});
    }
    std::ranges::sort(edges_s);
    const auto touches = [&](const Epoch& epoch) {
      const auto edge = std::ranges::lower_bound(edges_s, epoch.from_s - 1e-6);
      return edge != edges_s.end() && *edge <= epoch.to_s + 1e-6;
    };
    std::vector<dsp::Case> cases;
    std::vector<int> kept(states);
    for (const Example& example : examples) {
      if (touches(*example.epoch)) continue;
      cases.push_back(example.observed);
      ++kept[example.observed.label];
    }
    if (std::ranges::min(kept) < 2)
      refuse("too few epochs are left to train on once a block is held out; record longer or shorten --epoch-s");
    const dsp::Discriminant fitted =
        dsp::fit_discriminant(cases, dsp::Boundary::linear, select_measures(cases, most).features);
    for (const Example& example : examples) {
      if (example.block == block) ++counts[example.observed.label][fitted.classify(example.observed.features)];
    }
  }
  return counts;
}

void add_held_out_tables(std::span<const State> states, const std::vector<std::vector<double>>& counts,
                         Result& result) {
  Table held_out{"held_out",
                 "Epochs classified correctly, in time blocks held out of selection and training",
                 {{"state"}, {"epochs"}, {"correct"}, {"correct_percent", "%", 1}}};
  Table confusion{"confusion", "What the held-out epochs were taken for", {{"state"}, {"taken_for"}, {"epochs"}}};
  confusion.detail = states.size() == 2;
  double epochs = 0;
  double correct = 0;
  double mean_percent = 0;
  for (std::size_t state = 0; state < states.size(); ++state) {
    const auto count = static_cast<double>(states[state].epochs.size());
    const double percent = 100 * counts[state][state] / count;
    held_out.rows.push_back({states[state].name, count, counts[state][state], percent});
    epochs += count;
    correct += counts[state][state];
    mean_percent += percent / static_cast<double>(states.size());
    for (std::size_t found = 0; found < states.size(); ++found)
      confusion.rows.push_back({states[state].name, states[found].name, counts[state][found]});
  }
  held_out.rows.push_back({"all epochs", epochs, correct, 100 * correct / epochs});
  held_out.rows.push_back({"mean of states", missing, missing, mean_percent});
  result.add(held_out, confusion);
}

std::vector<std::string> drowsy_among(const std::vector<std::string>& states, const std::vector<std::string>& named) {
  for (const std::string& name : named) {
    if (std::ranges::count(states, name) == 0) {
      refuse("drowsy names \"{}\", which is none of the states {}", name, fmt::join(states, ", "));
    }
  }
  if (!named.empty()) return named;
  std::vector<std::string> drowsy = states;
  std::erase_if(drowsy, [](const std::string& state) {
    return lower_case(state).find("drows") == std::string::npos && lower_case(state).find("sleep") == std::string::npos;
  });
  // A hypnogram calls every state a "sleep stage", even wakefulness.
  return drowsy.size() == states.size() ? std::vector<std::string>{} : drowsy;
}

}  // namespace

Classifier train(std::span<const EpochGroup> groups, const Montage& montage, double epoch_s, const TrainingRule& rule,
                 Result& result) {
  const std::vector<State> states = states_in(groups, result);
  const std::vector<Measure> measures = montage.band_measures();
  Classifier classifier{.epoch_s = epoch_s};
  std::vector<Example> examples;
  std::vector<dsp::Case> cases;
  for (const State& state : states) {
    for (std::size_t index = 0; index < state.epochs.size(); ++index) {
      const std::vector<double>& values = state.epochs[index]->values;
      cases.push_back({{values.begin(), values.begin() + std::ssize(measures)}, classifier.states.size()});
      examples.push_back({state.epochs[index], cases.back(), index * held_out_blocks / state.epochs.size()});
    }
    classifier.states.push_back(state.name);
  }
  classifier.drowsy_states = drowsy_among(classifier.states, rule.drowsy_states);
  if (classifier.drowsy_states.empty())
    result.notes.emplace_back("no state counts as drowsy, so this classifier never warns; see --drowsy");

  const dsp::Selection selection = select_measures(cases, rule.max_measures);
  classifier.discriminant = dsp::fit_discriminant(cases, dsp::Boundary::linear, selection.features);
  for (const std::size_t feature : selection.features) classifier.measures.push_back(measures[feature]);
  std::iota(classifier.discriminant.features.begin(), classifier.discriminant.features.end(), 0);

  Table steps{"selection",
              "Stepwise selection, on all epochs",
              {{"step"}, {"lead"}, {"band"}, {"quantity"}, {"f", "", 1}, {"wilks_lambda", "", 3}}};
  for (const dsp::SelectionStep& step : selection.steps) {
    const Measure& measure = measures[step.feature];
    steps.rows.push_back({step.entered ? "enter" : "remove", measure.leads(), measure.band, measure.quantity, step.f,
                          step.wilks_lambda});
  }
  result.add(steps);
  add_held_out_tables(states, held_out_confusion(examples, states.size(), rule.max_measures), result);
  return classifier;
}

}  // namespace bioconaid::monitors::eeg
