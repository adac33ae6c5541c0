#include "monitors/input.hpp"

#include <algorithm>
#include <cmath>

#include "monitors/messages.hpp"

namespace bioconaid::monitors {

void append(Input& whole, const Input& more) {
  const auto partner = [&more](const Signal& signal) {
    return std::ranges::find_if(more.signals, [&](const Signal& other) {
      // A rate that was measured from time stamps differs a little from file to file.
      return other.name == signal.name && other.unit == signal.unit &&
             std::abs(other.rate_hz / signal.rate_hz - 1) < 1e-3;
    });
  };
  std::erase_if(whole.signals, [&](const Signal& signal) { return partner(signal) == more.signals.end(); });
  if (whole.signals.empty()) refuse("{} and {} have no signal of the same name, unit and rate", whole.name, more.name);

  const double rate_hz = whole.signals.front().rate_hz;
  const double join_s = static_cast<double>(whole.signals.front().samples.size()) / rate_hz;
  const double stretch = partner(whole.signals.front())->rate_hz / rate_hz;
  const auto moved = [&](double time_s) { return join_s + time_s * stretch; };
  for (Signal& signal : whole.signals) {
    const std::vector<double>& samples = partner(signal)->samples;
    signal.samples.resize(std::lround(join_s * signal.rate_hz), signal.samples.empty() ? 0.0 : signal.samples.back());
    signal.samples.insert(signal.samples.end(), samples.begin(), samples.end());
  }

  whole.name += ", " + more.name;
  whole.annotations.push_back({join_s - 1 / rate_hz, 1 / rate_hz, "gap"});
  for (const auto list : {&Input::annotations, &Input::marks, &Input::strains}) {
    for (const Mark& mark : more.*list)
      (whole.*list).push_back({moved(mark.time_s), mark.duration_s * stretch, mark.text, mark.beat});
  }
  std::erase_if(whole.gz, [&](const GSample& sample) { return sample.time_s >= join_s; });
  for (const GSample& sample : more.gz) {
    if (sample.time_s >= 0) whole.gz.push_back({moved(sample.time_s), sample.gz});
  }
  for (const Segment& segment : more.segments) {
    whole.segments.push_back({segment.label, moved(segment.from_s), moved(segment.to_s), segment.gz});
  }
}

}  // namespace bioconaid::monitors
