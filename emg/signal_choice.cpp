#include "emg/signal_choice.hpp"

#include <algorithm>
#include <array>
#include <stdexcept>
#include <string_view>

#include "emg/message.hpp"
#include "lib/text/letter_case.hpp"

namespace bioconaid::emg {
namespace {

bool called_emg(const RecordedSignal& signal) { return lower_case(signal.name).find("emg") != std::string::npos; }

bool could_be_emg(const RecordedSignal& signal) {
  constexpr std::array<std::string_view, 8> units{"", "v", "mv", "uv", "volt", "volts", "counts", "adc"};
  constexpr std::array<std::string_view, 14> others{"ecg",  "ekg",  "eeg", "eog",   "eda",   "resp",   "accel",
                                                    "acc_", "gyro", "deg", "angle", "force", "torque", "gonio"};
  const std::string name = lower_case(signal.name);
  return std::ranges::count(units, lower_case(signal.unit)) > 0 && name != "acc" &&
         std::ranges::none_of(others, [&](std::string_view other) { return name.find(other) != std::string::npos; });
}

std::string listed(std::span<const RecordedSignal> signals) {
  std::string list;
  for (const RecordedSignal& signal : signals) {
    list += message(list.empty() ? "" : ", ", '"', signal.name, '"');
    if (!signal.unit.empty()) list += " (" + signal.unit + ")";
  }
  return list;
}

}  // namespace

ChosenSignals choose_signals(std::span<const RecordedSignal> signals, bool named) {
  const auto wanted = std::ranges::any_of(signals, called_emg) ? called_emg : could_be_emg;
  std::vector<RecordedSignal> taken;
  std::vector<RecordedSignal> passed_over;
  for (const RecordedSignal& signal : signals) (named || wanted(signal) ? taken : passed_over).push_back(signal);
  if (taken.empty()) {
    throw std::invalid_argument("no EMG found among " + listed(signals) + "; choose a channel with --channel");
  }
  const auto other_rate = [&](const RecordedSignal& signal) { return signal.rate_hz != taken.front().rate_hz; };
  if (taken.size() > max_channels || std::ranges::any_of(taken, other_rate)) {
    throw std::invalid_argument(
        message("EMG is up to ", max_channels, " channels of one rate; choose with --channel among ", listed(taken)));
  }

  ChosenSignals chosen{{taken.front().rate_hz, taken.size()}};
  chosen.format.check();
  std::size_t length = taken.front().samples.size();
  for (const RecordedSignal& signal : taken) length = std::min(length, signal.samples.size());
  chosen.values.reserve(length * taken.size());
  for (std::size_t i = 0; i < length; ++i) {
    for (const RecordedSignal& signal : taken) chosen.values.push_back(signal.samples[i]);
  }
  chosen.notes.push_back(message("EMG at ", chosen.format.rate_hz, " Hz from ", listed(taken)));
  if (!passed_over.empty()) chosen.notes.push_back("not taken for EMG: " + listed(passed_over));
  return chosen;
}

}  // namespace bioconaid::emg
