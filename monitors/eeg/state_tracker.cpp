#include "monitors/eeg/state_tracker.hpp"

#include <algorithm>

#include "monitors/eeg/settings.hpp"
#include "monitors/messages.hpp"

namespace bioconaid::monitors::eeg {

StateTracker::StateTracker(Classifier classifier, const Montage& montage) : classifier_(std::move(classifier)) {
  for (const auto& index : indices_of(classifier_.measures, montage.measures())) {
    if (!index) {
      const Measure& measure = classifier_.measures[indices_.size()];
      refuse("the classifier needs \"{:.20} {:.20}\", which is no measure of an epoch", measure.band, measure.quantity);
    }
    indices_.push_back(*index);
  }
}

Classification StateTracker::classify(const Epoch& epoch) {
  Classification classification;
  if (epoch.clean()) {
    std::vector<double> values;
    values.reserve(indices_.size());
    for (const std::size_t index : indices_) values.push_back(epoch.values[index]);
    const std::vector<double> posteriors = classifier_.discriminant.posteriors(values);
    const auto best = std::ranges::max_element(posteriors);
    classification = {classifier_.states[best - posteriors.begin()], *best,
                      classifier_.drowsy_states.empty() ? missing : 0};
    for (std::size_t state = 0; state < posteriors.size(); ++state) {
      if (std::ranges::count(classifier_.drowsy_states, classifier_.states[state]) != 0)
        classification.drowsiness += posteriors[state];
    }
  }
  drowsy_ <<= 1;
  drowsy_[0] = classification.drowsiness > 0.5;
  classification.warning = drowsy_.count() >= 2;
  return classification;
}

}  // namespace bioconaid::monitors::eeg
