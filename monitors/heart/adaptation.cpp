#include "monitors/heart/adaptation.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <stdexcept>

#include "lib/dsp/discriminant.hpp"
#include "lib/text/letter_case.hpp"
#include "monitors/heart/spectral_features.hpp"
#include "monitors/messages.hpp"

namespace bioconaid::monitors::heart {
namespace {

using SegmentGroup = std::vector<const Segment*>;
using StatePair = std::array<SegmentGroup, 2>;

constexpr double knapp_evans_f_to_stay = 3.39;

/// Finds the segments with this label. If there are none, finds those whose label contains it.
SegmentGroup segments_labelled(const BeatRecord& record, const std::string& label) {
  SegmentGroup whole;
  SegmentGroup part;
  std::set<std::string> labels;
  for (const Segment& segment : record.segments) {
    labels.insert('"' + segment.label + '"');
    if (lower_case(segment.label) == lower_case(label)) whole.push_back(&segment);
    if (lower_case(segment.label).find(lower_case(label)) != std::string::npos) part.push_back(&segment);
  }
  if (part.empty()) {
    refuse("no segment is labelled \"{:.40}\"; split with --marks or --by, and choose from {}", label,
           fmt::join(labels, ", "));
  }
  return whole.empty() ? part : whole;
}

/// The first state is class 1, so that it scores above zero.
std::vector<dsp::Case> cases_of(const SpectralFeatures& features, const StatePair& states, const Segment* left_out) {
  std::vector<dsp::Case> cases;
  for (const auto& window : features.windows) {
    for (const std::size_t state : {0, 1}) {
      if (window.segment != left_out && std::ranges::count(states[state], window.segment) != 0) {
        cases.push_back({window.values, 1 - state});
      }
    }
  }
  return cases;
}

/// Returns nothing if there are too few cases to fit.
std::optional<dsp::Discriminant> try_fit(std::span<const dsp::Case> cases, dsp::Boundary boundary) {
  try {
    return dsp::fit_discriminant(cases, boundary, dsp::eliminate_backward(cases, knapp_evans_f_to_stay).features);
  } catch (const std::invalid_argument&) {
    return std::nullopt;
  }
}

/// The windows of a segment overlap, so a whole segment is held out at a time, from selection as well as from fitting.
std::vector<Cell> accuracy_row(const SpectralFeatures& features, const StatePair& states, dsp::Boundary boundary) {
  const auto fitted = try_fit(cases_of(features, states, nullptr), boundary);
  double windows = 0.0, right = 0.0, held_out = 0.0, held_out_right = 0.0;
  for (const std::size_t state : {0, 1}) {
    for (const Segment* segment : states[state]) {
      const auto without = try_fit(cases_of(features, states, segment), boundary);
      for (const auto& window : features.windows) {
        if (window.segment != segment) continue;
        ++windows;
        if (fitted && fitted->classify(window.values) != state) ++right;
        if (without) ++held_out;
        if (without && without->classify(window.values) != state) ++held_out_right;
      }
    }
  }
  return {boundary == dsp::Boundary::linear ? "fisher" : "quadratic", windows,
          fitted ? 100.0 * right / windows : missing,
          held_out == windows ? 100.0 * held_out_right / held_out : missing};
}

/// `weights` has one for each feature, and then the constant.
Table index_table(const SpectralFeatures& features, std::span<const double> weights,
                  const std::optional<dsp::Discriminant>& quadratic) {
  Table table = detail_table("index", "Adaptation index",
                             {{"time_s", "s", 1}, {"segment"}, {"fisher"}, {"fisher_smoothed"}, {"quadratic"}});
  for (const std::string& feature : features.names) table.columns.push_back({feature});
  std::vector<double> fisher;
  for (const auto& window : features.windows) {
    fisher.push_back(std::inner_product(window.values.begin(), window.values.end(), weights.begin(), weights.back()));
  }
  const auto smoothed = smooth_index(fisher);
  for (std::size_t i = 0; i < fisher.size(); ++i) {
    const auto& window = features.windows[i];
    const auto scores = quadratic ? quadratic->scores(window.values) : std::vector{missing, missing};
    table.rows.push_back({window.time_s, window.segment != nullptr ? window.segment->label : "", fisher[i], smoothed[i],
                          2.0 * (scores[1] - scores[0])});
    table.rows.back().insert(table.rows.back().end(), window.values.begin(), window.values.end());
  }
  return table;
}

}  // namespace

void learn_adaptation_index(const BeatRecord& record, const std::string& states, Result& result) {
  const auto labels = split_list(states);
  if (labels.size() != 2) refuse("adaptation is \"{:.40}\"; expected two labels, such as supine,tilted", states);
  const StatePair groups{segments_labelled(record, labels[0]), segments_labelled(record, labels[1])};
  if (std::ranges::find_first_of(groups[0], groups[1]) != groups[0].end()) {
    refuse("a segment fits both \"{}\" and \"{}\"; give more of each label", labels[0], labels[1]);
  }
  SpectralFeatures features = spectral_features(record);
  features.normalise(groups[0]);
  const auto cases = cases_of(features, groups, nullptr);
  const auto fisher = try_fit(cases, dsp::Boundary::linear);
  if (!fisher) {
    refuse(
        "the two states hold {} and {} windows of {:g} s, too few or too alike for an index; try a shorter --section-s",
        std::ranges::count(cases, 1U, &dsp::Case::label), std::ranges::count(cases, 0U, &dsp::Case::label),
        record.method.section_s);
  }

  Table elimination{"elimination", "Features removed by backward elimination", {{"feature"}, {"f", "", 2}}};
  for (const auto& step : dsp::eliminate_backward(cases, knapp_evans_f_to_stay).steps) {
    elimination.rows.push_back({features.names[step.feature], step.f});
  }

  // The weights are scaled to unit length, as in equation 9 of the discriminant study in Knapp and Evans 1997.
  const auto chosen = dsp::fisher_weights(*fisher);
  const double length = std::sqrt(std::inner_product(chosen.begin(), chosen.end() - 1, chosen.begin(), 0.0));
  std::vector<double> weights(features.names.size() + 1);
  Table shown{"index_weights",
              fmt::format("Fisher's index: above 0 is \"{}\", below is \"{}\"", labels[0], labels[1]),
              {{"feature"}, {"weight"}}};
  std::vector<std::string> terms;
  for (std::size_t i = 0; i < chosen.size(); ++i) {
    const bool constant = i == fisher->features.size();
    const std::string feature = constant ? "constant" : features.names[fisher->features[i]];
    weights[constant ? features.names.size() : fisher->features[i]] = chosen[i] / length;
    shown.rows.push_back({feature, chosen[i] / length});
    terms.push_back(fmt::format("{}={:.4g}", feature, chosen[i] / length));
  }
  result.notes.push_back(fmt::format("to use this index on another recording: --index {}", fmt::join(terms, ",")));

  result.add(elimination, shown);
  result.tables.push_back(
      {"index_accuracy",
       "Windows classed rightly: of those learnt from, and with their own segment held out",
       {{"discriminant"}, {"windows", "", 0}, {"learnt_percent", "%", 1}, {"held_out_percent", "%", 1}},
       {accuracy_row(features, groups, dsp::Boundary::linear),
        accuracy_row(features, groups, dsp::Boundary::quadratic)}});
  result.add(index_table(features, weights, try_fit(cases, dsp::Boundary::quadratic)));
}

void apply_adaptation_index(const BeatRecord& record, const std::string& weights, Result& result) {
  SpectralFeatures features = spectral_features(record);
  std::vector<std::string> names = features.names;
  names.emplace_back("constant");
  std::vector<double> numbers(names.size());
  for (const std::string& term : split_list(weights)) {
    const auto parts = split_list(term, '=');
    const auto found = parts.size() == 2 ? std::ranges::find(names, parts[0]) : names.end();
    if (found == names.end() || std::isnan(to_number(parts[1]))) {
      refuse("index has \"{:.40}\"; expected FEATURE=WEIGHT, with one of {}", term, fmt::join(names, ", "));
    }
    numbers[found - names.begin()] = to_number(parts[1]);
  }
  if (!features.normalise(std::array{baseline_of(record.segments)})) {
    refuse("the index needs a baseline segment with {:g} s of regular beats", record.method.section_s);
  }
  result.add(index_table(features, numbers, std::nullopt));
  result.tables.back().detail = false;
}

}  // namespace bioconaid::monitors::heart
