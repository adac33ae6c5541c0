#include "sortie/report/review.hpp"

#include <algorithm>
#include <cctype>
#include <map>
#include <optional>

#include "lib/text/letter_case.hpp"
#include "models/volt_scale.hpp"

namespace bioconaid::sortie {
namespace {

class StretchMeter {
 public:
  StretchMeter(std::string name, double from_s, double tick_hz)
      : name_(std::move(name)), from_s_(from_s), tick_hz_(tick_hz) {}

  void add(double time_s, const Tick& tick) {
    summary_.add(time_s, tick.command);
    ticks_ += 1;
    with_feedback_ += tick.switches.emg_feedback ? 1 : 0;
    const double level_v = std::max({tick.command.emg_v, tick.signals.emg_v.value_or(0), tick.emg_level_v.value_or(0)});
    straining_ += level_v > models::strain_threshold_v ? 1 : 0;
  }

  Summary& summary() { return summary_; }
  [[nodiscard]] bool empty() const { return ticks_ == 0; }
  [[nodiscard]] Stretch stretch() const {
    return {name_, from_s_, summary_.totals(), empty() ? 1.0 : with_feedback_ / ticks_, straining_ / tick_hz_};
  }

 private:
  std::string name_;
  double from_s_;
  double tick_hz_;
  Summary summary_;
  double ticks_ = 0;
  double with_feedback_ = 0;
  double straining_ = 0;
};

std::string pairing_key(const std::string& name) {
  std::string key = lower_case(name);
  std::erase_if(key, [](unsigned char letter) { return std::isspace(letter) != 0; });
  return key;
}

}  // namespace

Review review(const SortieView& view, FlightFigure* figure) {
  const Header& header = view.reader.header();
  Review result;
  StretchMeter whole("", 0.0, header.tick_hz);
  std::optional<StretchMeter> manoeuvre;
  Tick last;
  const auto end_manoeuvre = [&](std::int64_t tick) {
    if (!manoeuvre || manoeuvre->empty()) return;
    // The manoeuvre's last tick lasts until the next mark, so that the durations add up.
    if (tick == last.index + 1 && tick < header.end_tick) manoeuvre->summary().add(header.time_s(tick), last.command);
    result.manoeuvres.push_back(manoeuvre->stretch());
  };

  view.play(
      [&](const Tick& tick) {
        const double time_s = header.time_s(tick.index);
        whole.add(time_s, tick);
        if (manoeuvre) manoeuvre->add(time_s, tick);
        if (figure != nullptr) figure->add(time_s, tick.command, tick.emg_level_v);
        last = tick;
      },
      [&](const Action& action) {
        const double time_s = header.time_s(action.tick);
        if (action.kind == kinds::gap) {
          whole.summary().interrupt();
          if (manoeuvre) manoeuvre->summary().interrupt();
        } else if (action.kind == kinds::mark) {
          end_manoeuvre(action.tick);
          manoeuvre.emplace(action.text, time_s, header.tick_hz);
        } else {
          return;
        }
        if (figure != nullptr) figure->mark(time_s, action.text);
      });
  end_manoeuvre(header.end_tick);
  result.whole = whole.stretch();
  result.episodes = whole.summary().episodes();
  return result;
}

std::vector<ManoeuvrePair> pair_manoeuvres(const Review& first, const Review& second) {
  std::vector<ManoeuvrePair> pairs;
  std::multimap<std::string, std::size_t> unpaired;
  for (const Stretch& manoeuvre : first.manoeuvres) {
    unpaired.emplace(pairing_key(manoeuvre.name), pairs.size());
    pairs.push_back({.first = &manoeuvre});
  }
  for (const Stretch& manoeuvre : second.manoeuvres) {
    const auto [earliest, end] = unpaired.equal_range(pairing_key(manoeuvre.name));
    if (earliest == end) {
      pairs.push_back({.second = &manoeuvre});
    } else {
      pairs[earliest->second].second = &manoeuvre;
      unpaired.erase(earliest);
    }
  }
  return pairs;
}

}  // namespace bioconaid::sortie
