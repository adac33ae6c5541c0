#include "monitors/eeg/stored.hpp"

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include <algorithm>
#include <stdexcept>

namespace bioconaid::monitors::eeg {
namespace {

using StoredJson = nlohmann::ordered_json;
constexpr int stored_version = 1;

StoredJson stored_heading(const std::string& kind, double epoch_s) {
  return {{"format", "bioconaid EEG " + kind}, {"version", stored_version}, {"epoch_s", epoch_s}};
}

StoredJson stored_measure(const Measure& measure) {
  StoredJson json{{"lead", measure.lead}, {"band", measure.band}, {"quantity", measure.quantity}};
  if (!measure.other.empty()) json["other"] = measure.other;
  return json;
}

Measure restored_measure(const StoredJson& json) {
  return {json.at("lead"), json.value("other", ""), json.at("band"), json.at("quantity")};
}

std::string stored_text(const StoredJson& json) {
  return json.dump(1, ' ', false, StoredJson::error_handler_t::replace) + '\n';
}

/// Reads the fields that both kinds of file have. `read` reads the others, and returns an error message or null.
template <typename Stored, typename Read>
Stored restore(std::string_view text, const std::string& kind, Read read) {
  const auto refusal = [&](const std::string& why) {
    return std::invalid_argument(fmt::format("the {} cannot be read: {}", kind, why));
  };
  try {
    constexpr int deepest = 8;  // Copying a deeply nested value would exhaust the stack.
    const StoredJson json = StoredJson::parse(text, [&](int depth, StoredJson::parse_event_t, StoredJson&) {
      if (depth > deepest) throw refusal("it is nested too deeply");
      return true;
    });
    if (!json.is_object() || json.value("format", "") != "bioconaid EEG " + kind) {
      throw refusal(fmt::format("it is not a file that --save-{} wrote", kind));
    }
    if (json.at("version") != stored_version) {
      throw refusal(fmt::format("it has version {:.20}, and this program reads version {}", json.at("version").dump(),
                                stored_version));
    }
    Stored stored{.epoch_s = json.at("epoch_s")};
    if (stored.epoch_s < 2 || stored.epoch_s > 60) throw refusal("epoch_s is not between 2 and 60");
    for (const StoredJson& measure : json.at("measures")) stored.measures.push_back(restored_measure(measure));
    if (stored.measures.empty()) throw refusal("it has no measures");
    if (const char* fault = read(json, stored)) throw refusal(fault);
    return stored;
  } catch (const StoredJson::exception& error) {
    const std::string_view message = error.what();
    throw refusal(std::string(message.substr(message.find("] ") + 2, 200)));
  }
}

}  // namespace

std::string to_json(const Classifier& classifier) {
  StoredJson json = stored_heading("classifier", classifier.epoch_s);
  for (const Measure& measure : classifier.measures) json["measures"].push_back(stored_measure(measure));
  for (std::size_t state = 0; state < classifier.states.size(); ++state) {
    const dsp::Discriminant::Class& fitted = classifier.discriminant.classes[state];
    json["states"].push_back({{"name", classifier.states[state]},
                              {"drowsy", std::ranges::count(classifier.drowsy_states, classifier.states[state]) != 0},
                              {"mean", fitted.mean},
                              {"precision", fitted.precision},
                              {"log_determinant", fitted.log_determinant}});
  }
  return stored_text(json);
}

std::string to_json(const Baseline& baseline) {
  StoredJson json = stored_heading("baseline", baseline.epoch_s);
  json["epochs"] = baseline.epochs;
  for (std::size_t index = 0; index < baseline.measures.size(); ++index) {
    StoredJson& measure = json["measures"].emplace_back(stored_measure(baseline.measures[index]));
    measure["mean"] = baseline.means[index];
    measure["deviation"] = baseline.deviations[index];
  }
  return stored_text(json);
}

Classifier parse_classifier(std::string_view json) {
  return restore<Classifier>(json, "classifier", [](const StoredJson& all, Classifier& classifier) -> const char* {
    const std::size_t size = classifier.measures.size();
    for (std::size_t index = 0; index < size; ++index) classifier.discriminant.features.push_back(index);
    for (const StoredJson& state : all.at("states")) {
      classifier.states.push_back(state.at("name"));
      if (state.at("drowsy").get<bool>()) classifier.drowsy_states.push_back(classifier.states.back());
      const dsp::Discriminant::Class fitted{state.at("mean"), state.at("precision"), state.at("log_determinant")};
      if (fitted.mean.size() != size || fitted.precision.size() != size * size)
        return "a state does not have a value for each measure";
      classifier.discriminant.classes.push_back(fitted);
    }
    return classifier.states.size() < 2 ? "it has fewer than two states" : nullptr;
  });
}

Baseline parse_baseline(std::string_view json) {
  return restore<Baseline>(json, "baseline", [](const StoredJson& all, Baseline& baseline) -> const char* {
    baseline.epochs = all.at("epochs");
    for (const StoredJson& measure : all.at("measures")) {
      baseline.means.push_back(measure.at("mean"));
      baseline.deviations.push_back(measure.at("deviation"));
    }
    return std::ranges::min(baseline.deviations) < 0 ? "a deviation is negative" : nullptr;
  });
}

}  // namespace bioconaid::monitors::eeg
