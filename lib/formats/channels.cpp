#include "lib/formats/channels.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include "lib/formats/errors.hpp"
#include "lib/formats/limits.hpp"
#include "lib/formats/table/cells.hpp"
#include "lib/formats/table/column.hpp"
#include "lib/text/letter_case.hpp"

namespace bioconaid::formats {
namespace {

template <typename Fits>
std::vector<std::size_t> channels_where(const std::vector<ChannelDescription>& channels, Fits fits) {
  std::vector<std::size_t> indices;
  for (std::size_t i = 0; i < channels.size(); ++i) {
    if (fits(channels[i])) indices.push_back(i);
  }
  return indices;
}

std::string list_channels(const std::vector<ChannelDescription>& channels, const std::vector<std::size_t>& indices) {
  std::vector<std::string> names;
  names.reserve(indices.size());
  for (const std::size_t i : indices) names.push_back(channels[i].name);
  return names.empty() ? "none" : quote_list(names);
}

std::size_t find_channel(const std::vector<ChannelDescription>& channels, const std::vector<std::size_t>& signals,
                         const std::string& wanted, const std::string& file_name) {
  const std::string key = name_key(wanted);
  if (const auto number = parse_plain_number(wanted)) {
    if (*number < 1 || *number > static_cast<double>(signals.size()) || *number != std::floor(*number)) {
      refuse(file_name, "there is no channel {}; --channel counts from 1 among {}", wanted,
             list_channels(channels, signals));
    }
    return signals[static_cast<std::size_t>(*number) - 1];
  }
  auto found = channels_where(channels, [&](const ChannelDescription& c) { return c.name == wanted; });
  if (found.empty() && !key.empty()) {
    found = channels_where(channels, [&](const ChannelDescription& c) {
      return name_key(c.name) == key || name_key(c.alias) == key || name_key(c.name + c.unit) == key;
    });
  }
  if (found.empty()) {  // "O1" for "EEG O1-Ref", but not for "PO1".
    found = channels_where(channels, [&](const ChannelDescription& c) {
      return has_word(lower_case_words(c.name, "-_"), lower_case(wanted));
    });
  }
  if (found.empty() && !key.empty() && key.back() > '9') {  // "Fp1" must not pick "Fp10".
    found = channels_where(channels, [&](const ChannelDescription& c) { return name_key(c.name).starts_with(key); });
  }
  if (found.size() == 1) return found[0];
  if (found.empty()) {
    refuse(file_name, "there is no channel {}; --channel takes one of {}", quote(wanted),
           list_channels(channels, channels_where(channels, [](const ChannelDescription&) { return true; })));
  }
  refuse(file_name, "--channel {} fits {}; give a whole name, or a number from 1", quote(wanted),
         list_channels(channels, found));
}

}  // namespace

std::vector<std::size_t> choose_channels(const std::vector<ChannelDescription>& channels, const SignalOptions& options,
                                         const std::string& file_name, Recording& recording) {
  const auto signals = channels_where(channels, [](const ChannelDescription& channel) { return channel.is_signal; });
  std::vector<std::size_t> chosen = options.channels.empty() ? signals : std::vector<std::size_t>{};
  for (const std::string& wanted : options.channels)
    chosen.push_back(find_channel(channels, signals, wanted, file_name));
  for (const std::size_t i : chosen) {
    recording.signals.push_back({.name = channels[i].name, .unit = channels[i].unit, .bits = channels[i].bits});
  }
  for (const ChannelDescription& channel : channels) {
    if (!channel.is_signal) recording.other_channels.push_back(channel.name);
  }
  return chosen;
}

void check_stated_rate(const Recording& recording, const SignalOptions& options, const std::string& file_name) {
  for (const Signal& signal : recording.signals) {
    if (options.rate_hz > 0 && std::abs(signal.rate_hz / options.rate_hz - 1) > 1e-3) {
      refuse(file_name, "{} is sampled at {:g} Hz; leave out --rate-hz {:g}", quote(signal.name), signal.rate_hz,
             options.rate_hz);
    }
  }
}

void check_sample_count(double samples, const std::string& file_name) {
  if (!(samples <= static_cast<double>(limits::samples))) {
    refuse(file_name, "has more than the limit of {} samples, gaps included; read fewer channels with --channel",
           limits::samples);
  }
}

void check_gap_filling(double present, double spanned, const std::string& file_name) {
  const double most = limits::filled_samples + limits::filled_per_sample * present;
  if (!(spanned - present <= most)) {
    refuse(file_name,
           "its gaps would take {:.3g} samples to fill, beyond the limit of {:.3g}; split the file at the longest",
           spanned - present, most);
  }
  check_sample_count(spanned, file_name);
}

void add_annotation(Recording& recording, Annotation annotation, const std::string& file_name) {
  if (recording.annotations.size() == limits::annotations) {
    refuse(file_name, "has more than the limit of {} annotations", limits::annotations);
  }
  recording.annotations.push_back(std::move(annotation));
}

void fill_gaps(Recording& recording, const std::string& file_name) {
  const auto missing = [](double value) { return std::isnan(value); };
  std::set<std::pair<double, double>> gaps;
  for (Signal& signal : recording.signals) {
    auto& samples = signal.samples;
    const double rate_hz = signal.rate_hz > 0 ? signal.rate_hz : 1;
    for (auto from = std::ranges::find_if(samples, missing); from != samples.end();) {
      const auto to = std::find_if_not(from, samples.end(), missing);
      const double after = to != samples.end() ? *to : from != samples.begin() ? from[-1] : 0;
      const double before = from != samples.begin() ? from[-1] : after;
      const auto length = static_cast<double>(to - from);
      for (auto at = from; at != to; ++at)
        *at = std::lerp(before, after, static_cast<double>(at - from + 1) / (length + 1));
      const Annotation gap{static_cast<double>(from - samples.begin()) / rate_hz, length / rate_hz, "gap"};
      if (gaps.emplace(gap.time_s, gap.duration_s).second) add_annotation(recording, gap, file_name);
      from = std::find_if(to, samples.end(), missing);
    }
  }
  std::ranges::stable_sort(recording.annotations, {}, &Annotation::time_s);
  if (gaps.empty()) return;
  const auto longest = std::ranges::max_element(gaps, {}, &std::pair<double, double>::second);
  const char* unit = recording.signals[0].rate_hz > 0 ? "s" : "rows";
  recording.notes.push_back(fmt::format(
      "warning: missing samples were filled by straight lines in {} place{}; the longest gap is {:g} {}, after {:g} {}",
      gaps.size(), gaps.size() == 1 ? "" : "s", longest->second, unit, longest->first, unit));
}

}  // namespace bioconaid::formats
