#include "emg/sources/paced_sources.hpp"

#include <algorithm>
#include <stdexcept>

namespace bioconaid::emg {
namespace {

/// Pushes what `fill` writes, as it falls due. `fill` returns how many values it wrote; fewer than asked is the end.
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
    const std::size_t filled = fill(values);
    feed.push(values.first(filled));
    if (filled < values.size()) return;
    sent += due;
  }
}

}  // namespace

PlaybackSource::PlaybackSource(std::shared_ptr<Feed> feed, std::vector<double> values, bool loop) {
  if (feed->format().samples_in(values.size()) == 0) throw std::invalid_argument("the EMG recording is empty");
  thread_ = std::jthread([this, feed = std::move(feed), values = std::move(values), loop](const std::stop_token& stop) {
    std::size_t next = 0;
    pace(stop, *feed, [&](std::span<double> chunk) {
      std::size_t filled = 0;
      while (filled < chunk.size() && (loop || next < values.size())) chunk[filled++] = values[next++ % values.size()];
      return filled;
    });
    playing_ = false;
  });
}

SourceStatus PlaybackSource::status() const { return {.name = "recording", .connected = playing_}; }

SyntheticSource::SyntheticSource(std::shared_ptr<Feed> feed, SyntheticSettings settings) : seed_(settings.seed) {
  SyntheticPilot pilot(feed->format(), settings);
  feed->set_calibration(pilot.calibration());
  thread_ = std::jthread([this, feed = std::move(feed), pilot = std::move(pilot)](const std::stop_token& stop) mutable {
    pace(stop, *feed, [&](std::span<double> chunk) {
      pilot.generate(effort_, chunk);
      return chunk.size();
    });
  });
}

SourceStatus SyntheticSource::status() const {
  return {.name = "synthetic:" + std::to_string(seed_), .connected = true};
}

}  // namespace bioconaid::emg
