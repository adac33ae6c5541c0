#include "monitors/heart/channels.hpp"

#include <algorithm>

#include "lib/dsp/resample.hpp"
#include "lib/text/letter_case.hpp"
#include "monitors/messages.hpp"

namespace bioconaid::monitors::heart {

bool name_has_word(const std::string& name, ChannelRoles::Words words) {
  std::string spaced = lower_case(name);
  std::ranges::replace_if(
      spaced, [](char letter) { return letter >= 0 && (letter < 'a' || letter > 'z'); }, ' ');
  for (const std::string& own : split_list(spaced, ' ')) {
    const auto fits = [&](std::string_view word) { return word.size() < 4 ? own == word : own.starts_with(word); };
    if (std::ranges::any_of(words, fits)) return true;
  }
  return false;
}

std::string ChannelRoles::listing() const {
  return join(channels_, [](const Channel& channel) { return '"' + channel.name + '"'; });
}

std::optional<std::size_t> ChannelRoles::take(const std::string& role, OptionReader& options, Words words) {
  const std::string wanted = lower_case(options.text(role));
  if (wanted == "none") return std::nullopt;
  for (std::size_t i = 0; i < channels_.size(); ++i) {
    const bool fits = wanted.empty() ? !taken_[i] && name_has_word(channels_[i].name, words)
                                     : wanted == lower_case(channels_[i].name) || wanted == std::to_string(i + 1);
    if (!fits) continue;
    if (taken_[i]) {
      refuse("{} is \"{}\", which is in use as another signal; choose each from {}", role, channels_[i].name,
             listing());
    }
    taken_[i] = true;
    return i;
  }
  if (wanted.empty()) return std::nullopt;
  refuse("{} is \"{:.40}\"; choose from {}", role, options.text(role), listing());
}

std::optional<std::size_t> ChannelRoles::take_ecg(OptionReader& options) {
  return take("ecg", options, {"ecg", "ekg", "mlii", "ii", "mcl", "lead"});
}

std::size_t ChannelRoles::or_first_free(std::optional<std::size_t> found, const std::string& role) {
  if (found) return *found;
  for (std::size_t i = 0; i < channels_.size(); ++i) {
    if (taken_[i]) continue;
    taken_[i] = true;
    return i;
  }
  refuse("none of the signals {} is left to be the {}; say which is with --{}", listing(), role, role);
}

Setup setup_of(const Input& input, const std::string& kind, const Options& options) {
  Setup setup{.kind = kind, .options = options};
  for (const Signal& signal : input.signals) {
    setup.rate_hz = std::max(setup.rate_hz, signal.rate_hz);
    setup.channels.push_back({signal.name, signal.unit});
  }
  if (input.signals.empty()) refuse("it holds no signal");
  if (setup.rate_hz <= 0.0) refuse("the sample rate is not known; give it with --rate-hz");
  return setup;
}

void play(const Input& input, double rate_hz, Monitor& monitor) {
  std::vector<Mark> gaps;
  std::ranges::copy_if(input.annotations, std::back_inserter(gaps), &Mark::is_gap);
  std::ranges::sort(gaps, {}, &Mark::time_s);
  auto gap = gaps.begin();

  std::vector<double> frame(input.signals.size());
  for (std::size_t index = 0;; ++index) {
    bool any = false;
    for (std::size_t channel = 0; channel < frame.size(); ++channel) {
      const auto& samples = input.signals[channel].samples;
      const double position = static_cast<double>(index) * (input.signals[channel].rate_hz / rate_hz);
      frame[channel] = missing;
      if (position >= static_cast<double>(samples.size()) || input.signals[channel].rate_hz <= 0.0) continue;
      frame[channel] = dsp::value_between(samples, position);
      any = true;
    }
    if (!any) return;
    const double time_s = static_cast<double>(index) / rate_hz;
    while (gap != gaps.end() && gap->time_s + gap->duration_s <= time_s) ++gap;
    if (gap != gaps.end() && gap->time_s <= time_s) std::ranges::fill(frame, missing);
    monitor.push(frame);
  }
}

}  // namespace bioconaid::monitors::heart
