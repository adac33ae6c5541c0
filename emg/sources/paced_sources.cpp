#include "emg/sources/paced_sources.hpp"

#include <algorithm>
#include <stdexcept>

namespace bioconaid::emg {
namespace {

/// Has `fill` write the samples as they become due, and pushes them.
template <typename Fill>
void pace(const std::stop_token& stop, Feed& feed, Fill fill) {
  const Format format = feed.format();
  // After a stall it catches up in pieces that the queue can take.
  const std::size_t most_at_once = format.samples_lasting(0.1);
  std::vector<double> buffer(most_at_once * format.channels);
  const auto start = Clock::now();
  for (std::size_t sent = 0; !stop.stop_requested();) {
    std::this_thread::sleep_for(std::chrono::milliseconds(5));
    const double elapsed_s = std::chrono::duration<double>(Clock::now() - start).count();
    const std::size_t due = std::min(format.samples_lasting(elapsed_s) - sent, most_at_once);
    const auto values = std::span(buffer).first(due * format.channels);
    fill(values);
    feed.push(values);
    sent += due;
  }
}

}  // namespace

PlaybackSource::PlaybackSource(std::shared_ptr<Feed> feed, std::vector<double> values) {
  if (feed->format().samples_in(values.size()) == 0) throw std::invalid_argument("the EMG recording is empty");
  thread_ = std::jthread([feed = std::move(feed), values = std::move(values)](const std::stop_token& stop) {
    std::size_t next = 0;
    pace(stop, *feed, [&](std::span<double> chunk) {
      for (double& value : chunk) value = values[next++ % values.size()];
    });
  });
}

SourceStatus PlaybackSource::status() const { return {.name = "recording", .connected = true}; }

SyntheticSource::SyntheticSource(std::shared_ptr<Feed> feed, SyntheticSettings settings) : seed_(settings.seed) {
  SyntheticPilot pilot(feed->format(), settings);
  feed->set_calibration(pilot.calibration());
  thread_ = std::jthread([this, feed = std::move(feed), pilot = std::move(pilot)](const std::stop_token& stop) mutable {
    pace(stop, *feed, [&](std::span<double> chunk) { pilot.generate(effort_, chunk); });
  });
}

SourceStatus SyntheticSource::status() const {
  return {.name = "synthetic:" + std::to_string(seed_), .connected = true};
}

}  // namespace bioconaid::emg
