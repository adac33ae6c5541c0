#include "server/cockpits/emg_input.hpp"

#include <algorithm>

#include "sortie/store/recorder.hpp"

namespace bioconaid::server {

std::uint8_t quality_number(emg::Quality quality) {
  using enum emg::Quality;
  constexpr std::array in_wire_order{good, uncalibrated, flat, clipped, mains, stale, settling, artefact};
  return static_cast<std::uint8_t>(1 + std::ranges::find(in_wire_order, quality) - in_wire_order.begin());
}

std::optional<double> SamplePlacer::place(double duration_s) {
  constexpr double longest_tick_s = 0.6;
  const double flown_s = time_.flown_s();
  standing_s_ = flown_s == last_flown_s_ ? standing_s_ + duration_s : 0.0;
  last_flown_s_ = flown_s;
  if (flown_s == 0.0 || standing_s_ > longest_tick_s) return std::nullopt;
  return std::max(0.0, flown_s + standing_s_ - duration_s);
}

EmgInput::EmgInput(std::shared_ptr<emg::Feed> feed, sortie::Recorder* recorder, const FlightTime& time)
    : feed_(std::move(feed)), recorder_(recorder), placer_(time), recent_(feed_->format().samples_lasting(1.0)) {
  feed_->set_tap([this](const emg::Block& block) { take(block); });
}

EmgInput::~EmgInput() { feed_->set_tap({}); }

std::vector<float> EmgInput::raw_since(std::uint64_t& seen) const {
  const std::lock_guard lock(recent_mutex_);
  const std::uint64_t unseen = seen <= samples_ ? samples_ - seen : samples_;  // A new port counts from 0 again.
  std::vector<float> raw;
  for (std::uint64_t i = samples_ - std::min<std::uint64_t>(unseen, recent_.size()); i < samples_; ++i) {
    raw.push_back(recent_[i % recent_.size()]);
  }
  seen = samples_;
  return raw;
}

void EmgInput::take(const emg::Block& block) {
  const auto [rate_hz, channels] = feed_->format();
  {
    const std::lock_guard lock(recent_mutex_);
    for (std::size_t i = 0; i < block.values.size(); i += channels) {
      recent_[samples_++ % recent_.size()] = static_cast<float>(block.values[i]);
    }
  }
  const auto time_s = placer_.place(static_cast<double>(block.readings.size()) / rate_hz);
  if (recorder_ == nullptr || !time_s) return;
  levels_v_.clear();
  for (const emg::Reading& reading : block.readings) levels_v_.push_back(reading.emg_v);
  recorder_->add_samples({"emg_raw", "", rate_hz, channels}, *time_s, block.values);
  recorder_->add_samples({"emg_processed", "V", rate_hz, 1}, *time_s, levels_v_);
}

}  // namespace bioconaid::server
