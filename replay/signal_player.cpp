#include "replay/signal_player.hpp"

#include <algorithm>
#include <chrono>
#include <cmath>
#include <thread>

#include "lib/dsp/resample.hpp"
#include "monitors/leads.hpp"

namespace bioconaid::replay {

formats::Recording read_for_monitor(const std::string& kind, const std::string& path, formats::SignalOptions options) {
  formats::Recording recording = formats::read_signals(path, options);
  const auto marker = std::ranges::find_if(recording.other_channels, monitors::is_marker_channel);
  if (kind != "evoked" || marker == recording.other_channels.end()) return recording;
  if (std::ranges::count(recording.signals, *marker, &formats::Signal::name) > 0) return recording;
  options.channels = {*marker};
  recording.signals.push_back(formats::read_signals(path, options).signals.at(0));
  return recording;
}

void play_into_monitor(client::Link& link, const std::string& kind, const std::map<std::string, std::string>& options,
                       const formats::Recording& recording, const std::function<bool()>& go_on) {
  if (recording.signals.empty()) throw std::invalid_argument("the file holds no signal");
  const double rate_hz = std::ranges::max_element(recording.signals, {}, &formats::Signal::rate_hz)->rate_hz;
  client::MonitorFormat format{kind, rate_hz, {}, options};
  std::size_t length = SIZE_MAX;
  for (const formats::Signal& signal : recording.signals) {
    format.channels.emplace_back(signal.name, signal.unit);
    length = std::min(
        length, static_cast<std::size_t>(static_cast<double>(signal.samples.size()) * (rate_hz / signal.rate_hz)));
  }

  constexpr double chunk_s = 0.04;
  const auto chunk = static_cast<std::size_t>(std::ceil(chunk_s * rate_hz));
  const auto start = std::chrono::steady_clock::now();
  std::vector<double> values;
  for (std::size_t sample = 0; sample < length && go_on();) {
    values.clear();
    for (const std::size_t end = std::min(length, sample + chunk); sample < end; ++sample) {
      for (const formats::Signal& signal : recording.signals)
        values.push_back(dsp::value_between(signal.samples, static_cast<double>(sample) * (signal.rate_hz / rate_hz)));
    }
    std::this_thread::sleep_until(start + std::chrono::duration<double>(static_cast<double>(sample) / rate_hz));
    link.send_signal(format, values);
  }
  link.end_signals();
}

}  // namespace bioconaid::replay
