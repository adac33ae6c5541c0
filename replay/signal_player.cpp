#include "replay/signal_player.hpp"

#include <fmt/core.h>

#include <chrono>
#include <cmath>
#include <thread>

namespace bioconaid::replay {

void play_into_monitor(client::Link& link, const std::string& kind, const std::map<std::string, std::string>& options,
                       const recording::Recording& recording, const std::function<bool()>& go_on) {
  if (recording.signals.empty()) throw std::invalid_argument("the file holds no signal");
  const recording::Signal& first = recording.signals.front();
  client::MonitorFormat format{kind, first.rate_hz, {}, options};
  std::size_t length = first.samples.size();
  for (const recording::Signal& signal : recording.signals) {
    if (signal.rate_hz != first.rate_hz) {
      throw std::invalid_argument(
          fmt::format("{} is at {:g} Hz and {} at {:g} Hz, but a stream has one rate; choose with --channel",
                      first.name, first.rate_hz, signal.name, signal.rate_hz));
    }
    format.channels.emplace_back(signal.name, signal.unit);
    length = std::min(length, signal.samples.size());
  }

  constexpr double chunk_s = 0.04;
  const auto chunk = static_cast<std::size_t>(std::ceil(chunk_s * first.rate_hz));
  const auto start = std::chrono::steady_clock::now();
  std::vector<double> values;
  for (std::size_t sample = 0; sample < length && go_on();) {
    values.clear();
    for (const std::size_t end = std::min(length, sample + chunk); sample < end; ++sample) {
      for (const recording::Signal& signal : recording.signals) values.push_back(signal.samples[sample]);
    }
    std::this_thread::sleep_until(start + std::chrono::duration<double>(static_cast<double>(sample) / first.rate_hz));
    link.send_signal(format, values);
  }
  link.end_signals();
}

}  // namespace bioconaid::replay
