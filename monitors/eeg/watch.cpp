#include "monitors/eeg/watch.hpp"

#include <algorithm>

#include "monitors/eeg/plan.hpp"
#include "monitors/messages.hpp"

namespace bioconaid::monitors::eeg {

Watch::Watch(Classifier classifier, const Montage& montage) : classifier_(std::move(classifier)) {
  for (const auto& place : places_of(classifier_.measures, montage.measures())) {
    if (!place) {
      const Measure& measure = classifier_.measures[places_.size()];
      refuse("the classifier needs \"{:.20} {:.20}\", which is no measure of an epoch", measure.band, measure.quantity);
    }
    places_.push_back(*place);
  }
}

Verdict Watch::judge(const Epoch& epoch) {
  Verdict verdict;
  if (epoch.clean()) {
    std::vector<double> values;
    values.reserve(places_.size());
    for (const std::size_t place : places_) values.push_back(epoch.values[place]);
    const std::vector<double> posteriors = classifier_.discriminant.posteriors(values);
    const auto best = std::ranges::max_element(posteriors);
    verdict = {classifier_.states[best - posteriors.begin()], *best, classifier_.drowsy_states.empty() ? missing : 0};
    for (std::size_t state = 0; state < posteriors.size(); ++state) {
      if (std::ranges::count(classifier_.drowsy_states, classifier_.states[state]) != 0)
        verdict.drowsiness += posteriors[state];
    }
  }
  drowsy_ <<= 1;
  drowsy_[0] = verdict.drowsiness > 0.5;
  verdict.warning = drowsy_.count() >= 2;
  return verdict;
}

}  // namespace bioconaid::monitors::eeg
