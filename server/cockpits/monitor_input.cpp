#include "server/cockpits/monitor_input.hpp"

#include <set>

namespace bioconaid::server {
namespace {

constexpr double longest_queue_s = 4.0;

monitors::Setup checked(monitors::Setup setup) {
  constexpr std::size_t most_channels = 64;
  constexpr double most_values_per_s = 200'000;
  if (setup.channels.size() > most_channels ||
      setup.rate_hz * static_cast<double>(setup.channels.size()) > most_values_per_s) {
    throw std::invalid_argument("setup.channels: a live monitor takes at most 64, and 200000 values a second in all");
  }
  std::set<std::string> names;
  for (const monitors::Channel& channel : setup.channels) {
    if (channel.name.empty() || !names.insert(channel.name).second) {
      throw std::invalid_argument("setup.channels: each needs a name of its own, under which it is recorded");
    }
  }
  return setup;
}

}  // namespace

MonitorInput::MonitorInput(std::shared_ptr<Cockpit> cockpit, monitors::Setup setup)
    : cockpit_(std::move(cockpit)),
      setup_(checked(std::move(setup))),
      placer_(cockpit_->flight.time()),
      monitor_(monitors::make_monitor(setup_)) {}

std::size_t MonitorInput::push(std::span<const float> values) {
  const std::size_t channels = setup_.channels.size();
  if (values.size() % channels != 0) {
    throw std::invalid_argument("samples has " + std::to_string(values.size()) + " values; expected a multiple of " +
                                std::to_string(channels));
  }
  const std::size_t samples = values.size() / channels;
  const std::lock_guard lock(queue_mutex_);
  const std::size_t room = static_cast<std::size_t>(longest_queue_s * setup_.rate_hz) - queued_.size() / channels;
  const std::size_t kept = std::min(samples, room);
  const std::optional<double> time_s = placer_.place(static_cast<double>(samples) / setup_.rate_hz);
  if (queued_.empty()) queued_from_s_ = time_s;
  queued_.insert(queued_.end(), values.begin(), values.begin() + static_cast<std::ptrdiff_t>(kept * channels));
  dropped_ += samples - kept;
  return samples - kept;
}

void MonitorInput::process(Instant now) {
  taken_.clear();
  std::unique_lock lock(queue_mutex_);
  taken_.swap(queued_);
  const std::optional<double> time_s = queued_from_s_;
  const std::uint64_t dropped = dropped_;
  lock.unlock();

  if (taken_.empty()) {
    constexpr double silence_s = 2.0;
    if (!last_samples_) last_samples_ = now;
    if (seconds_between(*last_samples_, now) > silence_s && !std::exchange(silent_, true))
      show("No samples from the " + setup_.kind + " monitor");
    return;
  }
  last_samples_ = now;
  if (time_s) record(*time_s);
  processed_ += taken_.size() / setup_.channels.size();
  if (!failure_.empty()) return;

  try {
    monitor_->set_gz(cockpit_->flight.state(now).answer.reply.command.gz);
    monitor_->set_mark(cockpit_->controls.chosen().mark);
    // What found no room came after these. The monitor is told that it is lost, so that no interval spans the hole.
    const auto lost = std::min(dropped - std::exchange(lost_told_, dropped),
                               static_cast<std::uint64_t>(longest_queue_s * setup_.rate_hz));
    taken_.resize(taken_.size() + lost * setup_.channels.size(), monitors::missing);
    monitor_->push(taken_);
    if (std::exchange(silent_, false) || monitor_->time_s() - shown_at_s_ >= 1.0) {
      shown_at_s_ = monitor_->time_s();
      show("");
    }
  } catch (const std::exception& error) {
    // An analysis must never take the server down with it. The signal is still recorded.
    failure_ = "The " + setup_.kind + " monitor has stopped: " + error.what();
    show(failure_);
  }
}

void MonitorInput::record(double time_s) const {
  const auto recorder = cockpit_->flight.recorder();
  if (!recorder) return;
  const std::size_t channels = setup_.channels.size();
  std::vector<double> one(taken_.size() / channels);
  for (std::size_t channel = 0; channel < channels; ++channel) {
    for (std::size_t i = 0; i < one.size(); ++i) one[i] = taken_[i * channels + channel];
    const auto& [name, unit] = setup_.channels[channel];
    recorder->add_samples({monitors::signal_name(setup_.kind, name), unit, setup_.rate_hz, 1}, time_s, one);
  }
}

void MonitorInput::show(std::string_view warning) const {
  auto panel = std::make_shared<MonitorPanel>(MonitorPanel{{}, processed_, dropped_});
  if (warning.empty()) panel->summary = monitor_->summary();
  if (!warning.empty()) panel->summary.warning = warning;
  for (monitors::Mark& event : panel->summary.events)
    event.time_s += cockpit_->flight.time().flown_s() - monitor_->time_s();
  cockpit_->monitors.show(setup_.kind, std::move(panel));
}

}  // namespace bioconaid::server
