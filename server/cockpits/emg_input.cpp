#include "server/cockpits/emg_input.hpp"

namespace bioconaid::server {

class EmgInput::Tap {
 public:
  Tap(std::shared_ptr<emg::Feed> tapped, const Flight& flight)
      : feed(std::move(tapped)),
        recorder_(flight.recorder()),
        placer_(flight.time()),
        recent_(feed->format().samples_lasting(1.0)) {
    feed->set_tap([this](const emg::Block& block) { take(block); });
  }
  ~Tap() { feed->set_tap({}); }
  Tap(const Tap&) = delete;
  Tap& operator=(const Tap&) = delete;

  std::vector<float> raw_since(std::uint64_t& seen) {
    const std::lock_guard lock(recent_mutex_);
    const std::uint64_t unseen = seen <= samples_ ? samples_ - seen : samples_;  // A new tap counts from 0 again.
    std::vector<float> raw;
    for (std::uint64_t i = samples_ - std::min<std::uint64_t>(unseen, recent_.size()); i < samples_; ++i) {
      raw.push_back(recent_[i % recent_.size()]);
    }
    seen = samples_;
    return raw;
  }

  const std::shared_ptr<emg::Feed> feed;

 private:
  void take(const emg::Block& block) {
    const auto [rate_hz, channels] = feed->format();
    {
      const std::lock_guard lock(recent_mutex_);
      for (std::size_t i = 0; i < block.values.size(); i += channels) {
        recent_[samples_++ % recent_.size()] = static_cast<float>(block.values[i]);
      }
    }
    const auto time_s = placer_.place(static_cast<double>(block.readings.size()) / rate_hz);
    if (!recorder_ || !time_s) return;
    levels_v_.clear();
    for (const emg::Reading& reading : block.readings) levels_v_.push_back(reading.emg_v);
    recorder_->add_samples({"emg_raw", "", rate_hz, channels}, *time_s, block.values);
    recorder_->add_samples({"emg_processed", "V", rate_hz, 1}, *time_s, levels_v_);
  }

  const std::shared_ptr<sortie::Recorder> recorder_;
  SamplePlacer placer_;
  std::vector<double> levels_v_;
  std::mutex recent_mutex_;
  std::vector<float> recent_;
  std::uint64_t samples_ = 0;
};

bool EmgInput::attach(const std::shared_ptr<emg::Feed>& feed) {
  const std::lock_guard lock(mutex_);
  if (std::exchange(held_, true)) return false;
  if (closed_ || (tap_ && tap_->feed == feed)) return true;
  tap_ = std::make_shared<Tap>(feed, flight_);
  flight_.connect_emg(feed);
  return true;
}

void EmgInput::attach_synthetic(const std::shared_ptr<emg::Feed>& feed) {
  attach(feed);
  const std::lock_guard lock(mutex_);
  synthetic_ = std::make_unique<emg::SyntheticSource>(feed);
}

void EmgInput::release() {
  const std::lock_guard lock(mutex_);
  held_ = false;
}

void EmgInput::detach() {
  const std::lock_guard lock(mutex_);
  held_ = false;
  synthetic_.reset();
  tap_.reset();
  flight_.connect_emg(nullptr);
}

void EmgInput::close() {
  std::unique_lock lock(mutex_);
  closed_ = true;
  lock.unlock();
  detach();
}

void EmgInput::set_synthetic_effort(double effort) {
  const std::lock_guard lock(mutex_);
  if (synthetic_) synthetic_->set_effort(effort);
}

std::shared_ptr<emg::Feed> EmgInput::feed() const {
  const std::lock_guard lock(mutex_);
  return tap_ ? tap_->feed : nullptr;
}

std::vector<float> EmgInput::raw_since(std::uint64_t& seen) const {
  const std::lock_guard lock(mutex_);
  return tap_ ? tap_->raw_since(seen) : std::vector<float>{};
}

}  // namespace bioconaid::server
