#include "monitors/monitor.hpp"

#include <fmt/core.h>

#include <stdexcept>

#include "monitors/eeg/monitor.hpp"
#include "monitors/evoked/monitor.hpp"
#include "monitors/heart/monitor.hpp"
#include "monitors/reg/monitor.hpp"

namespace bioconaid::monitors {

Monitor::Monitor(const Setup& setup) : rate_hz_(setup.rate_hz), channels_(setup.channels.size()) {
  constexpr double highest_rate_hz = 100'000;
  constexpr std::size_t most_channels = 256;
  if (!(rate_hz_ >= 1 && rate_hz_ <= highest_rate_hz)) {
    throw std::invalid_argument(fmt::format("the rate is {:g} Hz; expected 1 to {:g}", rate_hz_, highest_rate_hz));
  }
  if (channels_ == 0 || channels_ > most_channels) {
    throw std::invalid_argument(fmt::format("there are {} channels; expected 1 to {}", channels_, most_channels));
  }
}

void Monitor::push(std::span<const double> interleaved) {
  if (interleaved.size() % channels_ != 0) {
    throw std::invalid_argument(
        fmt::format("{} samples are not whole frames of {} channels", interleaved.size(), channels_));
  }
  for (std::size_t first = 0; first < interleaved.size(); first += channels_, ++frames_) {
    take(interleaved.subspan(first, channels_));
  }
}

std::unique_ptr<Monitor> make_monitor(const Setup& setup) {
  if (setup.kind == "heart") return heart::make_monitor(setup);
  if (setup.kind == "reg") return reg::make_monitor(setup);
  if (setup.kind == "eeg") return eeg::make_monitor(setup);
  if (setup.kind == "evoked") return evoked::make_monitor(setup);
  throw std::invalid_argument(
      fmt::format("there is no monitor \"{:.40}\"; choose from heart, reg, eeg, evoked", setup.kind));
}

}  // namespace bioconaid::monitors
