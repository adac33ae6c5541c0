#include "emg/channel_choice.hpp"

#include <algorithm>
#include <array>
#include <stdexcept>
#include <string_view>

#include "emg/message.hpp"
#include "lib/text/letter_case.hpp"

namespace bioconaid::emg {
namespace {

bool called_emg(const Channel& channel) { return lower_case(channel.name).find("emg") != std::string::npos; }

bool could_be_emg(const Channel& channel) {
  constexpr std::array<std::string_view, 8> units{"", "v", "mv", "uv", "volt", "volts", "counts", "adc"};
  constexpr std::array<std::string_view, 14> others{"ecg",  "ekg",  "eeg", "eog",   "eda",   "resp",   "accel",
                                                    "acc_", "gyro", "deg", "angle", "force", "torque", "gonio"};
  const std::string name = lower_case(channel.name);
  return std::ranges::count(units, lower_case(channel.unit)) > 0 && name != "acc" &&
         std::ranges::none_of(others, [&](std::string_view other) { return name.find(other) != std::string::npos; });
}

std::string listed(std::span<const Channel> channels) {
  std::string list;
  for (const Channel& channel : channels) {
    list += message(list.empty() ? "" : ", ", '"', channel.name, '"');
    if (!channel.unit.empty()) list += " (" + channel.unit + ")";
  }
  return list;
}

}  // namespace

ChosenChannels choose_channels(std::span<const Channel> channels, bool named) {
  const auto wanted = std::ranges::any_of(channels, called_emg) ? called_emg : could_be_emg;
  std::vector<Channel> taken;
  std::vector<Channel> passed_over;
  for (const Channel& channel : channels) (named || wanted(channel) ? taken : passed_over).push_back(channel);
  if (taken.empty()) {
    throw std::invalid_argument("no EMG found among " + listed(channels) + "; choose a channel with --channel");
  }
  const auto other_rate = [&](const Channel& channel) { return channel.rate_hz != taken.front().rate_hz; };
  if (taken.size() > max_channels || std::ranges::any_of(taken, other_rate)) {
    throw std::invalid_argument(
        message("EMG is up to ", max_channels, " channels of one rate; choose with --channel among ", listed(taken)));
  }

  ChosenChannels chosen{{taken.front().rate_hz, taken.size()}};
  chosen.format.check();
  std::size_t length = taken.front().samples.size();
  for (const Channel& channel : taken) length = std::min(length, channel.samples.size());
  chosen.values.reserve(length * taken.size());
  for (std::size_t i = 0; i < length; ++i) {
    for (const Channel& channel : taken) chosen.values.push_back(channel.samples[i]);
  }
  chosen.notes.push_back(message("EMG at ", chosen.format.rate_hz, " Hz from ", listed(taken)));
  if (!passed_over.empty()) chosen.notes.push_back("not taken for EMG: " + listed(passed_over));
  return chosen;
}

}  // namespace bioconaid::emg
