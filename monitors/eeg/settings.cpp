#include "monitors/eeg/settings.hpp"

#include <algorithm>
#include <map>

#include "monitors/messages.hpp"

namespace bioconaid::monitors::eeg {

Settings Settings::read(std::span<const Channel> channels, OptionReader& options) {
  Settings settings;
  if (const std::string json = options.text("classifier"); !json.empty()) settings.classifier = parse_classifier(json);
  if (const std::string json = options.text("baseline"); !json.empty()) settings.baseline = parse_baseline(json);

  // Bandwidth and coherence depend on the length of the epoch, so what was learnt holds for one length only.
  const double classifier_s = settings.classifier ? settings.classifier->epoch_s : 0;
  const double baseline_s = settings.baseline ? settings.baseline->epoch_s : 0;
  const double learnt_s = std::max(classifier_s, baseline_s);
  settings.rule.epoch_s = options.number("epoch_s", learnt_s > 0 ? learnt_s : settings.rule.epoch_s, 2, 60);
  for (const auto& [kind, epoch_s] : {std::pair{"classifier", classifier_s}, std::pair{"baseline", baseline_s}}) {
    if (epoch_s > 0 && epoch_s != settings.rule.epoch_s) {
      refuse("the {} was made from epochs of {:g} s, and cannot be used with {:g} s", kind, epoch_s,
             settings.rule.epoch_s);
    }
  }
  settings.rule.reject_uv = options.number("reject_uv", settings.rule.reject_uv, 1, 1e12);

  const std::vector<Measure> none;
  settings.montage =
      choose_montage(channels, options.text("leads"), settings.classifier ? settings.classifier->measures : none,
                     settings.baseline ? settings.baseline->measures : none);
  if (settings.baseline && std::ranges::none_of(indices_of(settings.baseline->measures, settings.montage.measures()),
                                                [](const auto& position) { return position.has_value(); })) {
    refuse("the baseline has none of these leads; its first is {}", settings.baseline->measures.front().lead);
  }
  return settings;
}

std::vector<std::optional<std::size_t>> indices_of(std::span<const Measure> wanted, std::span<const Measure> list) {
  std::map<std::string, std::size_t> index;
  for (std::size_t position = 0; position < list.size(); ++position) index.emplace(list[position].key(), position);
  std::vector<std::optional<std::size_t>> indices;
  for (const Measure& measure : wanted) {
    const auto found = index.find(measure.key());
    indices.push_back(found == index.end() ? std::nullopt : std::optional(found->second));
  }
  return indices;
}

}  // namespace bioconaid::monitors::eeg
