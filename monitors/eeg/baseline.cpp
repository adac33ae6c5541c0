#include "monitors/eeg/baseline.hpp"

#include <cmath>

#include "lib/dsp/statistics.hpp"
#include "monitors/eeg/settings.hpp"
#include "monitors/messages.hpp"

namespace bioconaid::monitors::eeg {
namespace {

template <typename Function>
double mean_over(std::span<const Epoch* const> epochs, Function function) {
  double sum = 0;
  for (const Epoch* epoch : epochs) sum += function(epoch->values);
  return sum / static_cast<double>(epochs.size());
}

}  // namespace

Baseline make_baseline(std::span<const EpochGroup> groups, const Montage& montage, double epoch_s) {
  Baseline baseline{.epoch_s = epoch_s, .measures = montage.measures()};
  for (const EpochGroup& group : groups) baseline.epochs += group.clean.size();
  if (baseline.epochs < 2) refuse("a baseline needs at least two clean epochs");
  const auto mean_of_groups = [&](auto function) {
    std::vector<double> group_means;
    for (const EpochGroup& group : groups) {
      if (!group.clean.empty()) group_means.push_back(mean_over(group.clean, function));
    }
    return dsp::mean(group_means);
  };
  const auto epochs = static_cast<double>(baseline.epochs);
  for (std::size_t position = 0; position < baseline.measures.size(); ++position) {
    const double mean = mean_of_groups([&](const auto& values) { return values[position]; });
    const double variance = mean_of_groups([&](const auto& values) { return std::pow(values[position] - mean, 2); });
    baseline.means.push_back(mean);
    baseline.deviations.push_back(std::sqrt(variance * epochs / (epochs - 1)));
  }
  return baseline;
}

std::vector<Departure> departures(std::span<const Epoch* const> epochs, const Montage& montage,
                                  const Baseline& baseline) {
  std::vector<Departure> found;
  if (epochs.empty()) return found;
  const std::vector<Measure> measures = montage.measures();
  const auto indices = indices_of(measures, baseline.measures);
  for (std::size_t index = 0; index < measures.size(); ++index) {
    if (!indices[index]) continue;
    const double value = mean_over(epochs, [&](const auto& values) { return values[index]; });
    const double change = value - baseline.means[*indices[index]];
    const double deviation = baseline.deviations[*indices[index]];
    found.push_back({measures[index], value, change, deviation > 0 ? change / deviation : missing});
  }
  return found;
}

}  // namespace bioconaid::monitors::eeg
