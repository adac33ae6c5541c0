#include "server/cockpits/monitor_input.hpp"

#include <set>

namespace bioconaid::server {
namespace {

constexpr double longest_queue_s = 4.0;
constexpr double silence_s = 2.0;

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
      monitor_(monitors::make_monitor(setup_)),
      sortie_number_(cockpit_->flight.sortie_number()) {}

std::size_t MonitorInput::push(std::span<const float> values, Instant now) {
  const std::size_t channels = setup_.channels.size();
  if (values.size() % channels != 0) {
    throw std::invalid_argument("samples has " + std::to_string(values.size()) + " values; expected a multiple of " +
                                std::to_string(channels));
  }
  const std::size_t samples = values.size() / channels;
  const std::lock_guard lock(queue_mutex_);
  const std::size_t room = static_cast<std::size_t>(longest_queue_s * setup_.rate_hz) - queued_.size() / channels;
  const std::size_t kept = std::min(samples, room);
  newest_arrival_ = now;
  queued_.insert(queued_.end(), values.begin(), values.begin() + static_cast<std::ptrdiff_t>(kept * channels));
  dropped_ += samples - kept;
  return samples - kept;
}

bool MonitorInput::broken(Instant now) {
  const std::lock_guard lock(queue_mutex_);
  return newest_arrival_ && seconds_between(*newest_arrival_, now) > silence_s;
}

void MonitorInput::process(Instant now) {
  taken_.clear();
  std::unique_lock lock(queue_mutex_);
  taken_.swap(queued_);
  const Instant arrival = newest_arrival_.value_or(now);
  const std::uint64_t dropped = dropped_;
  lock.unlock();

  if (taken_.empty()) {
    if (!last_samples_) last_samples_ = now;
    if (seconds_between(*last_samples_, now) > silence_s && !std::exchange(silent_, true))
      show("No samples from the " + setup_.kind + " monitor");
    return;
  }
  last_samples_ = now;
  const std::uint64_t newly_lost = dropped - std::exchange(lost_told_, dropped);
  record(arrival - duration_of(static_cast<double>(newly_lost) / setup_.rate_hz), newly_lost);
  processed_ += taken_.size() / setup_.channels.size();
  if (!failure_.empty()) return;

  try {
    // One person's history must not colour the next one's figures.
    if (const auto number = cockpit_->flight.sortie_number(); std::exchange(sortie_number_, number) != number) {
      monitor_ = monitors::make_monitor(setup_);
      shown_at_s_ = -1.0;
    }
    monitor_->set_gz(cockpit_->flight.state(now).answer.reply.command.gz);
    monitor_->set_mark(cockpit_->controls.chosen().mark);
    // What found no room came after these. The monitor is told that it is lost, so that no interval spans the hole.
    const auto lost = std::min(newly_lost, static_cast<std::uint64_t>(longest_queue_s * setup_.rate_hz));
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

void MonitorInput::record(Instant arrival, std::uint64_t lost) const {
  const std::size_t channels = setup_.channels.size();
  const std::size_t samples = taken_.size() / channels;
  std::vector<double> by_channel(taken_.size());
  std::vector<SignalRecorder::Samples> signals;
  for (std::size_t channel = 0; channel < channels; ++channel) {
    const auto one = std::span(by_channel).subspan(channel * samples, samples);
    for (std::size_t i = 0; i < samples; ++i) one[i] = taken_[i * channels + channel];
    const auto& [name, unit] = setup_.channels[channel];
    signals.push_back({{monitors::signal_name(setup_.kind, name), unit, setup_.rate_hz, 1}, one});
  }
  cockpit_->signals.add(arrival, signals, lost);
}

void MonitorInput::show(std::string_view warning) const {
  auto panel = std::make_shared<MonitorPanel>(MonitorPanel{{}, processed_, dropped_});
  if (warning.empty()) panel->summary = monitor_->summary();
  if (!warning.empty()) panel->summary.warning = warning;
  for (monitors::Mark& event : panel->summary.events)
    event.time_s += cockpit_->flight.flown_s(Instant::max(), true).value_or(0.0) - monitor_->time_s();
  cockpit_->monitors.show(setup_.kind, std::move(panel));
}

}  // namespace bioconaid::server
