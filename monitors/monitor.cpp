#include "monitors/monitor.hpp"

#include "monitors/eeg/monitor.hpp"
#include "monitors/evoked/monitor.hpp"
#include "monitors/heart/monitor.hpp"
#include "monitors/messages.hpp"
#include "monitors/reg/monitor.hpp"

namespace bioconaid::monitors {

void append_event(std::vector<Mark>& events, Mark event) {
  constexpr std::size_t max_events = 12;
  if (events.size() == max_events) events.erase(events.begin());
  events.push_back(std::move(event));
}

Monitor::Monitor(const Setup& setup) : rate_hz_(setup.rate_hz), channels_(setup.channels.size()) {
  constexpr double highest_rate_hz = 100'000;
  constexpr std::size_t max_channels = 256;
  if (!(rate_hz_ >= 1 && rate_hz_ <= highest_rate_hz)) {
    refuse("the rate is {:g} Hz; expected 1 to {:g}", rate_hz_, highest_rate_hz);
  }
  if (channels_ == 0 || channels_ > max_channels) {
    refuse("there are {} channels; expected 1 to {}", channels_, max_channels);
  }
}

void Monitor::push(std::span<const double> interleaved) {
  if (interleaved.size() % channels_ != 0) {
    refuse("{} samples are not whole frames of {} channels", interleaved.size(), channels_);
  }
  for (std::size_t first = 0; first < interleaved.size(); first += channels_, ++frames_) {
    take(interleaved.subspan(first, channels_));
  }
}

std::unique_ptr<Monitor> make_monitor(const Setup& setup) {
  if (setup.kind == "heart") return std::make_unique<heart::HeartMonitor>(setup);
  if (setup.kind == "reg") return std::make_unique<reg::RegMonitor>(setup);
  if (setup.kind == "eeg") return eeg::make_monitor(setup);
  if (setup.kind == "evoked") return evoked::make_monitor(setup);
  refuse("there is no monitor \"{:.40}\"; choose from heart, reg, eeg, evoked", setup.kind);
}

}  // namespace bioconaid::monitors
