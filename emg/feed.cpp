#include "emg/feed.hpp"

#include <algorithm>
#include <bit>
#include <utility>

namespace bioconaid::emg {
namespace {

static_assert(std::atomic<std::uint64_t>::is_always_lock_free && std::atomic<Clock::time_point>::is_always_lock_free);

// A level is stored in one atomic word, so that a reader never sees half of an update. The low 32 bits hold emg_v as a
// float, and the rest hold the qualities.
constexpr unsigned quality_bits = 3;
constexpr unsigned overall_bits = 4;  // Only the whole signal can have the wrong rate.
constexpr unsigned quality_mask = (1U << quality_bits) - 1;
static_assert(static_cast<unsigned>(Quality::stale) <= quality_mask &&
              quality_bits * max_channels + overall_bits <= 32);

std::uint64_t pack(const Level& level) {
  std::uint64_t qualities = 0;
  for (const Quality quality : level.channels) qualities = qualities << quality_bits | static_cast<unsigned>(quality);
  qualities = qualities << overall_bits | static_cast<unsigned>(level.quality);
  return qualities << 32U | std::bit_cast<std::uint32_t>(static_cast<float>(level.emg_v));
}

Level unpack(std::uint64_t word) {
  Level level{std::bit_cast<float>(static_cast<std::uint32_t>(word))};
  word >>= 32U;
  level.quality = static_cast<Quality>(word & ((1U << overall_bits) - 1));
  word >>= overall_bits;
  for (std::size_t c = max_channels; c-- > 0; word >>= quality_bits) {
    level.channels[c] = static_cast<Quality>(word & quality_mask);
  }
  return level;
}

Level stale_level() {
  Level level;
  level.channels.fill(Quality::stale);
  return level;
}

Clock::duration time_taken(const Format& format, std::size_t samples) {
  return std::chrono::round<Clock::duration>(
      std::chrono::duration<double>(static_cast<double>(samples) / format.rate_hz));
}

constexpr std::size_t least_queued_values = 8192;
constexpr double reaction_time_s = 0.5;

}  // namespace

Feed::Feed(Format format, Clock::duration stale_after, std::function<void()> wake)
    : format_(format),
      stale_after_(stale_after),
      wake_(std::move(wake)),
      chain_(format),
      calibrator_(format),
      capacity_(std::max(format.samples_lasting(1.0), least_queued_values / format.channels)),
      rate_(format.rate_hz) {
  queued_.reserve(capacity_ * format.channels);
  taken_.reserve(capacity_ * format.channels);
}

std::size_t Feed::push(std::span<const double> values, Clock::time_point now) {
  const std::size_t offered = format_.samples_in(values.size());
  std::size_t accepted = 0;
  {
    const std::lock_guard lock(queue_mutex_);
    accepted = std::min(offered, capacity_ - queued_.size() / format_.channels);
    const auto fitting = values.first(accepted * format_.channels);
    queued_.insert(queued_.end(), fitting.begin(), fitting.end());
    if (accepted > 0) newest_arrival_ = now;
    if (offered > 0) rate_.observe(offered, std::chrono::duration<double>(now.time_since_epoch()).count());
    measured_rate_hz_ = rate_.measured_hz();
    received_ += offered;
    dropped_ += offered - accepted;
  }
  if (accepted > 0) wake_();
  return accepted;
}

void Feed::process_queued() {
  Clock::time_point arrival;
  bool wrong_rate = false;
  taken_.clear();
  {
    const std::lock_guard lock(queue_mutex_);
    taken_.swap(queued_);
    arrival = newest_arrival_;
    wrong_rate = rate_.wrong();
  }
  for (std::span<const double> left = taken_; !left.empty();) {
    const std::size_t count = std::min(left.size(), readings_.size() * format_.channels);
    process_block(left.first(count), arrival - time_taken(format_, (left.size() - count) / format_.channels),
                  wrong_rate);
    left = left.subspan(count);
  }
}

void Feed::process_block(std::span<const double> values, Clock::time_point arrival, bool wrong_rate) {
  const std::size_t channels = format_.channels;
  const auto readings = std::span(readings_).first(values.size() / channels);
  const std::lock_guard lock(chain_mutex_);
  std::size_t done = 0;
  for (; done < readings.size() && calibrator_.measuring(); ++done) {
    readings[done] = chain_.step(values.subspan(done * channels, channels));
    if (!wrong_rate) calibrator_.observe(chain_);
  }
  chain_.process(values.subspan(done * channels), readings.subspan(done));
  for (Reading& reading : wrong_rate ? readings : std::span<Reading>()) {
    reading = {.envelope = reading.envelope, .quality = Quality::wrong_rate};
  }

  // The newest sample of each slot of the history is enough.
  const std::size_t stride = std::max<std::size_t>(1, format_.samples_lasting(0.005));
  for (std::size_t i = (readings.size() - 1) % stride; i < readings.size(); i += stride) {
    history_.keep(arrival - time_taken(format_, readings.size() - 1 - i), readings[i].emg_v, readings[i].quality);
  }
  Level level = stale_level();
  level.emg_v = readings.back().emg_v;
  level.quality = readings.back().quality;
  for (std::size_t c = 0; c < channels; ++c) level.channels[c] = chain_.channel(c).quality;
  packed_level_ = pack(level);
  level_time_ = std::max(arrival, level_time_.load());  // Stored last, so that an old level never looks fresh.

  if (tap_) tap_({processed_, values, readings, arrival});
  processed_ += readings.size();
}

Level Feed::level(Clock::time_point now) const noexcept {
  return now - stale_after_ < level_time_.load() ? unpack(packed_level_) : stale_level();
}

Reading Feed::level_at(Clock::time_point time) const noexcept {
  if (time < level_time_.load()) return history_.at(time, stale_after_).value_or(Reading{.quality = Quality::stale});
  const Level newest = level(time);
  return {.emg_v = newest.emg_v, .quality = newest.quality};
}

FeedCounts Feed::counts() const noexcept {
  FeedCounts counts{.processed = processed_, .dropped = dropped_};
  counts.received = received_;  // Read last, so that it is never below the sum of the others.
  return counts;
}

void Feed::begin_rest(double duration_s) {
  const std::lock_guard lock(chain_mutex_);
  calibrator_.begin(CalibrationStep::rest, duration_s, reaction_time_s);
}

void Feed::begin_strain(double duration_s) {
  const std::lock_guard lock(chain_mutex_);
  calibrator_.begin(CalibrationStep::strain, duration_s, reaction_time_s);
}

CalibrationStatus Feed::calibration_status() const {
  const std::lock_guard lock(chain_mutex_);
  return calibrator_.status();
}

CalibrationResult Feed::finish_calibration() {
  const std::lock_guard lock(chain_mutex_);
  CalibrationResult result = calibrator_.result();
  chain_.set_calibration(result.calibration);
  calibration_ = result.calibration;
  calibrator_ = Calibrator(format_);
  return result;
}

void Feed::cancel_calibration() {
  const std::lock_guard lock(chain_mutex_);
  calibrator_ = Calibrator(format_);
}

std::optional<Calibration> Feed::calibration() const {
  const std::lock_guard lock(chain_mutex_);
  return calibration_;
}

void Feed::set_calibration(const std::optional<Calibration>& calibration) {
  const std::lock_guard lock(chain_mutex_);
  chain_.set_calibration(calibration);
  calibration_ = calibration;
  if (calibration) return;
  // The levels so far may have been another person's.
  history_.clear();
  Level level = unpack(packed_level_);
  level.emg_v = 0.0;
  level.quality = Quality::uncalibrated;
  packed_level_ = pack(level);
}

void Feed::set_tap(Tap tap) {
  const std::lock_guard lock(chain_mutex_);
  tap_.swap(tap);
}

}  // namespace bioconaid::emg
