#include "monitors/evoked/trials.hpp"

#include <algorithm>

#include "monitors/leads.hpp"
#include "monitors/messages.hpp"

namespace bioconaid::monitors::evoked {

bool looks_like_trials(const Input& input) {
  return input.start_s < 0 && input.marks.empty() &&
         std::ranges::none_of(input.signals, is_marker_channel, &Signal::name);
}

void unfold_trials(Input& input, double stimulus_s) {
  if (input.signals.empty()) refuse("{}: there is no trial", input.name);
  Signal whole{"trials", input.signals.front().unit, input.signals.front().rate_hz};
  const auto end_s = [&whole] { return static_cast<double>(whole.samples.size()) / whole.rate_hz; };
  std::vector<Mark> notes;
  for (const Signal& trial : input.signals) {
    if (trial.rate_hz != whole.rate_hz || trial.unit != whole.unit) {
      refuse("{}: the trial {} has another rate or unit than the first", input.name, trial.name);
    }
    notes.push_back({end_s() + stimulus_s, 0, "stimulus"});
    for (const Mark& note : input.annotations) {
      if (note.is_gap()) notes.push_back({end_s() + note.time_s, note.duration_s, note.text});
    }
    whole.samples.insert(whole.samples.end(), trial.samples.begin(), trial.samples.end());
    notes.push_back({end_s(), 1 / whole.rate_hz, "gap"});
    whole.samples.push_back(0);
  }
  input.segments = {{.label = "all", .to_s = end_s(), .baseline = true}};
  input.annotations = std::move(notes);
  input.signals = {std::move(whole)};
}

}  // namespace bioconaid::monitors::evoked
