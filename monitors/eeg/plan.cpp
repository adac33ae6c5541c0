#include "monitors/eeg/plan.hpp"

#include <algorithm>
#include <map>

#include "monitors/messages.hpp"

namespace bioconaid::monitors::eeg {

Plan Plan::read(std::span<const Channel> channels, OptionReader& options) {
  Plan plan;
  if (const std::string json = options.text("classifier"); !json.empty()) plan.classifier = parse_classifier(json);
  if (const std::string json = options.text("baseline"); !json.empty()) plan.baseline = parse_baseline(json);

  // Bandwidth and coherence depend on the length of the epoch, so what was learnt holds for one length only.
  const double classifier_s = plan.classifier ? plan.classifier->epoch_s : 0;
  const double baseline_s = plan.baseline ? plan.baseline->epoch_s : 0;
  const double learnt_s = std::max(classifier_s, baseline_s);
  plan.rule.epoch_s = options.number("epoch_s", learnt_s > 0 ? learnt_s : plan.rule.epoch_s, 2, 60);
  for (const auto& [kind, epoch_s] : {std::pair{"classifier", classifier_s}, std::pair{"baseline", baseline_s}}) {
    if (epoch_s > 0 && epoch_s != plan.rule.epoch_s) {
      refuse("the {} was made from epochs of {:g} s, and cannot be used with {:g} s", kind, epoch_s, plan.rule.epoch_s);
    }
  }
  plan.rule.reject_uv = options.number("reject_uv", plan.rule.reject_uv, 1, 1e12);

  const std::vector<Measure> none;
  plan.montage = choose_montage(channels, options.text("leads"), plan.classifier ? plan.classifier->measures : none,
                                plan.baseline ? plan.baseline->measures : none);
  if (plan.baseline && std::ranges::none_of(places_of(plan.baseline->measures, plan.montage.measures()),
                                            [](const auto& place) { return place.has_value(); })) {
    refuse("the baseline has none of these leads; its first is {}", plan.baseline->measures.front().lead);
  }
  return plan;
}

std::vector<std::optional<std::size_t>> places_of(std::span<const Measure> wanted, std::span<const Measure> list) {
  std::map<std::string, std::size_t> index;
  for (std::size_t place = 0; place < list.size(); ++place) index.emplace(list[place].key(), place);
  std::vector<std::optional<std::size_t>> places;
  for (const Measure& measure : wanted) {
    const auto found = index.find(measure.key());
    places.push_back(found == index.end() ? std::nullopt : std::optional(found->second));
  }
  return places;
}

}  // namespace bioconaid::monitors::eeg
