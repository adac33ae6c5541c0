#include "monitors/leads.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <tuple>

#include "lib/text/letter_case.hpp"
#include "monitors/messages.hpp"

namespace bioconaid::monitors {
namespace {

std::optional<double> microvolts_in(const std::string& unit) {
  const std::string name = lower_case(unit);
  if (name == "uv" || name == "µv" || name == "μv" || name.starts_with("microvolt")) return 1;
  if (name == "nv") return 1e-3;
  if (name == "mv") return 1e3;
  if (name == "v") return 1e6;
  return std::nullopt;
}

bool is_scalp_channel(const Channel& channel) {
  if (is_marker_channel(channel.name)) return false;
  const std::string name = lower_case(channel.name);
  for (const char* other : {"ecg", "ekg", "eog", "emg", "accel", "gyro", "aux", "analog", "digital", "resp", "not used",
                            "other", "timestamp", "battery"}) {
    if (name.find(other) != std::string::npos) return false;
  }
  return microvolts_in(channel.unit) || channel.unit.empty() || channel.unit == "counts";
}

std::optional<Lead::Term> find_term(std::span<const Channel> channels, const std::string& name) {
  const std::string wanted = lower_case(electrode_name(name));
  for (std::size_t index = 0; index < channels.size(); ++index) {
    if (lower_case(electrode_name(channels[index].name)) == wanted) {
      return Lead::Term{index, microvolts_in(channels[index].unit).value_or(1)};
    }
  }
  return std::nullopt;
}

std::string names_of_channels(std::span<const Channel> channels) {
  return join(channels, [](const Channel& channel) { return electrode_name(channel.name); });
}

}  // namespace

double Lead::value_uv(std::span<const double> frame) const {
  double sum = 0;
  for (const Term& term : terms) sum += term.scale * frame[term.channel];
  constexpr double beyond_any_amplifier_uv = 1e15;  // Its square would soon overflow.
  return std::abs(sum) < beyond_any_amplifier_uv ? sum : missing;
}

std::string electrode_name(std::string channel) {
  if (lower_case(channel).starts_with("eeg ") && channel.size() > 4) channel.erase(0, 4);
  if (lower_case(channel).ends_with("-ref") && channel.size() > 4) channel.resize(channel.size() - 4);
  while (channel.size() > 1 && channel.ends_with('.')) channel.pop_back();
  if (channel.size() > 2 && channel.starts_with('[') && channel.ends_with(']')) {
    return channel.substr(1, channel.size() - 2);
  }
  return channel;
}

std::optional<Lead> find_lead(std::span<const Channel> channels, const std::string& name) {
  if (const auto whole = find_term(channels, name)) return Lead{electrode_name(name), {*whole}};
  for (std::size_t hyphen = name.find('-'); hyphen != std::string::npos; hyphen = name.find('-', hyphen + 1)) {
    const auto plus = find_term(channels, name.substr(0, hyphen));
    const auto minus = find_term(channels, name.substr(hyphen + 1));
    if (plus && minus) return Lead{name, {*plus, {minus->channel, -minus->scale}}};
  }
  return std::nullopt;
}

Lead lead_named(std::span<const Channel> channels, const std::string& name) {
  if (const auto lead = find_lead(channels, name)) return *lead;
  refuse("the lead \"{:.40}\" is neither a channel nor the difference of two among {}", name,
         names_of_channels(channels));
}

bool is_marker_channel(const std::string& name) {
  const std::string lower = lower_case(name);
  return std::ranges::any_of(marker_channels, [&](const char* start) { return lower.starts_with(start); });
}

std::vector<Lead> scalp_leads(std::span<const Channel> channels) {
  std::vector<Lead> leads;
  for (std::size_t index = 0; index < channels.size(); ++index) {
    if (!is_scalp_channel(channels[index])) continue;
    std::string name = electrode_name(channels[index].name);
    if (name.empty() || std::ranges::count(leads, name, &Lead::name) != 0) name += fmt::format("#{}", index + 1);
    leads.push_back({name, {{index, microvolts_in(channels[index].unit).value_or(1)}}});
  }
  if (leads.empty()) refuse("no channel looks like EEG among {}; name one with --leads", names_of_channels(channels));
  return leads;
}

Playback::Playback(const Input& input, const Options& options, std::vector<std::string>& notes)
    : setup_{.options = options} {
  if (input.signals.empty()) refuse("{}: there is no signal", input.name);
  const auto is_scalp = [](const Signal& signal) { return is_scalp_channel({signal.name, signal.unit}); };
  const Signal& first = *std::ranges::max_element(input.signals, {}, [&](const Signal& one) {
    const auto alike = [&](const Signal& other) { return is_scalp(other) && other.rate_hz == one.rate_hz; };
    return std::tuple(is_scalp(one), std::ranges::count_if(input.signals, alike), one.rate_hz);
  });
  setup_.rate_hz = first.rate_hz;
  std::size_t size = first.samples.size();
  for (const Signal& signal : input.signals) {
    if (signal.rate_hz == first.rate_hz) {
      signals_.push_back(&signal);
      setup_.channels.push_back({signal.name, signal.unit});
      size = std::min(size, signal.samples.size());
    } else if (is_scalp(signal)) {
      notes.push_back(
          fmt::format("{} is left out: it has {:g} Hz, not {:g}", signal.name, signal.rate_hz, first.rate_hz));
    }
  }
  if (!microvolts_in(first.unit))
    notes.emplace_back("the file gives no unit of voltage, so its values are taken as microvolts");
  frame_.resize(signals_.size());
  lost_.resize(size);
  for (const Mark& note : input.annotations) {
    if (!note.is_gap()) continue;
    for (std::size_t index = index_at(note.time_s); index < index_at(note.time_s + note.duration_s); ++index)
      lost_[index] = true;
  }
}

std::size_t Playback::index_at(double time_s) const {
  return static_cast<std::size_t>(std::clamp(std::round(time_s * setup_.rate_hz), 0.0, static_cast<double>(size())));
}

std::span<const double> Playback::frame(std::size_t index) {
  for (std::size_t channel = 0; channel < frame_.size(); ++channel) {
    frame_[channel] = lost_[index] ? missing : signals_[channel]->samples[index];
  }
  return frame_;
}

}  // namespace bioconaid::monitors
