#include "sortie/store/spool.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "sortie/quantities.hpp"
#include "sortie/store/tick_block.hpp"
#include "sortie/text.hpp"

namespace bioconaid::sortie {
namespace {

constexpr std::size_t longest_text_bytes = 1000;
constexpr std::size_t most_action_bytes = 1 << 20;
constexpr std::size_t most_sample_bytes = 1 << 20;
constexpr std::size_t most_signals = 300;
/// The largest backlog of one cockpit while the disk is failing: about 15 s of ticks at 100 Hz.
constexpr std::size_t failing_backlog_bytes = 192 << 10;
/// The largest backlog while the disk works but the cockpit is faster than it.
constexpr std::size_t most_backlog_bytes = 4 << 20;

std::size_t size_of(const Action& action) {
  std::size_t bytes = sizeof action + action.kind.size() + action.text.size() + action.who.size();
  for (const auto& pair : action.values) bytes += sizeof pair + pair.first.size() + pair.second.size();
  return bytes;
}

}  // namespace

Spool::Spool(Opening opening)
    : opening_(std::move(opening)), capacity_(opening_.tick_hz > 200.0 ? 1024 : 512), queue_(capacity_) {
  // Touching every page of the queue now saves the tick from page faults, which are slow in a virtual machine.
  while (queue_.push(Tick{})) continue;
  queue_.consume_all([](const Tick& /*tick*/) {});
}

void Spool::count_loss(std::atomic<std::uint64_t>& count, std::uint64_t more) noexcept {
  constexpr int alarm_writes = 10;
  count += more;
  alarm_writes_left_ = alarm_writes;
}

void Spool::push(const Tick& tick) noexcept {
  if (tick.index < offered_end_.load(std::memory_order_relaxed) || !queue_.push(tick)) count_loss(lost_ticks_, 1);
  offered_end_.store(std::max(offered_end_.load(std::memory_order_relaxed), tick.index + 1), std::memory_order_release);
  if (queue_.write_available() == capacity_ / 2) write_soon();
}

void Spool::skip(std::int64_t index) noexcept {
  ++lost_ticks_;
  offered_end_.store(index + 1, std::memory_order_release);
}

bool Spool::backlog_has_room() const noexcept {
  return backlog_bytes_ < (fault_ == nullptr ? most_backlog_bytes : failing_backlog_bytes);
}

bool Spool::needs_room() const noexcept {
  return queue_.write_available() < Recorder::ticks_at_once && backlog_has_room();
}

void Spool::make_room() {
  if (queue_.write_available() > capacity_ / 2) return;
  const std::lock_guard lock(ticks_mutex_);
  write_soon();
  if (backlog_has_room()) pack_queue();
}

// Half of the backlog is kept free for the longest frame, which is 10 s of ticks at 1000 Hz.
bool Spool::outruns_disk() const noexcept { return fault_ == nullptr && backlog_bytes_ >= most_backlog_bytes / 2; }

void Spool::pack_waiting_ticks() {
  const std::lock_guard lock(ticks_mutex_);
  if (backlog_bytes_ < failing_backlog_bytes) pack_queue();
}

void Spool::pack_queue() {
  // The overview has one entry for each block, so a block stays well under a second even if ticks arrive fast.
  const std::size_t block_ticks =
      std::clamp<std::size_t>(static_cast<std::size_t>(0.64 * opening_.tick_hz), 8, most_ticks_in_a_block);
  std::vector<Tick> ticks;
  ticks.reserve(block_ticks);
  for (std::size_t waiting = queue_.read_available(); waiting > 0; --waiting) {
    const Tick& tick = queue_.front();
    const bool after_gap = next_tick_ && tick.index != *next_tick_;
    if (after_gap || ticks.size() == block_ticks) pack_block(ticks);
    if (after_gap) note_gap(tick.index);
    summary_.add(static_cast<double>(tick.index) / opening_.tick_hz, tick.command);
    next_tick_ = tick.index + 1;
    ticks.push_back(tick);
    queue_.pop();
  }
  pack_block(ticks);
}

void Spool::pack_block(std::vector<Tick>& ticks) {
  if (ticks.empty()) return;
  backlog_.push_back({ticks.front().index, ticks.size(), pack(ticks), extremes(ticks)});
  backlog_bytes_ += sizeof(TickBlock) + backlog_.back().bytes.size() + bytes_of(backlog_.back().extremes).size();
  ticks.clear();
}

void Spool::note_gap(std::int64_t until_tick) {
  const std::int64_t from_tick = next_tick_.value_or(0);
  const std::int64_t lost = until_tick - from_tick;
  summary_.interrupt();
  const std::lock_guard lock(pending_mutex_);
  pending_.actions.push_back({.tick = from_tick,
                              .kind = kinds::gap,
                              .text = fmt::format("{:g} s not recorded", static_cast<double>(lost) / opening_.tick_hz),
                              .values = {{"ticks", std::to_string(lost)}}});
}

void Spool::add(Action action) {
  for (std::string* text : {&action.kind, &action.text, &action.who}) *text = clipped(*text, longest_text_bytes);
  for (auto& [name, value] : action.values) value = clipped(value, longest_text_bytes);
  const std::lock_guard lock(pending_mutex_);
  if (action_bytes_ > most_action_bytes) return count_loss(lost_actions_, 1);
  action_bytes_ += size_of(action);
  pending_.actions.push_back(std::move(action));
  if (action_bytes_ > most_action_bytes / 8) write_soon();
}

void Spool::set_metadata(const std::string& key, const std::string& value) {
  const std::lock_guard lock(pending_mutex_);
  pending_.metadata[clipped(key, longest_text_bytes)] = clipped(value, longest_text_bytes);
}

void Spool::add_samples(const SignalFormat& format, double from_s, std::span<const double> values,
                        std::optional<double> to_s) {
  constexpr std::size_t longest_run = 16384;
  const std::size_t samples = values.size() / std::max<std::size_t>(format.channels, 1);
  const std::lock_guard lock(pending_mutex_);
  const std::size_t signal = std::ranges::find(pending_.signals, format) - pending_.signals.begin();
  const bool valid = format.channels > 0 && format.rate_hz > 0.0 && std::isfinite(format.rate_hz + from_s);
  if (!valid || signal == most_signals) return count_loss(lost_samples_, samples);
  if (signal == pending_.signals.size()) pending_.signals.push_back(format);

  const double step_s = to_s ? (*to_s - from_s) / static_cast<double>(samples) : 1.0 / format.rate_hz;
  const auto time_s = [&](std::size_t sample) { return from_s + static_cast<double>(sample) * step_s; };
  for (std::size_t first = 0; first < samples;) {
    if (sample_bytes_ >= most_sample_bytes) return count_loss(lost_samples_, samples - first);
    const std::size_t end = std::min(samples, first + longest_run / format.channels + 1);
    const auto part = values.subspan(first * format.channels, (end - first) * format.channels);
    // Each run is a row of the file, so samples that go on at the same pace join the run before.
    auto run = std::find_if(pending_.runs.rbegin(), pending_.runs.rend(),
                            [&](const SampleRun& each) { return each.signal == signal; });
    const auto goes_on = [&](const SampleRun& before) {
      const std::size_t count = before.values.size() / format.channels;
      const double duration_s = static_cast<double>(count) * step_s;
      return before.values.size() < longest_run &&
             std::abs(before.to_s - time_s(first)) + std::abs(before.to_s - before.from_s - duration_s) < 1e-3 * step_s;
    };
    if (run == pending_.runs.rend() || !goes_on(*run)) {
      pending_.runs.push_back({.signal = signal, .from_s = time_s(first)});
      run = pending_.runs.rbegin();
      sample_bytes_ += sizeof(SampleRun);
    }
    run->to_s = time_s(end);
    run->values.insert(run->values.end(), part.begin(), part.end());
    sample_bytes_ += part.size() * sizeof(float);
    first = end;
  }
  if (sample_bytes_ > most_sample_bytes / 8) write_soon();
}

void Spool::close() {
  closed_ = true;
  write_soon();
}

Batch Spool::take() {
  const bool last = closed_;
  // Ticks are taken before actions, so that no tick reaches the file ahead of a change of settings that it ran under.
  const std::lock_guard ticks_lock(ticks_mutex_);
  const std::int64_t offered_end = offered_end_;
  pack_queue();
  if (last && offered_end > next_tick_.value_or(0)) note_gap(offered_end);

  Batch batch{.blocks = std::exchange(backlog_, {}),
              .first_episode = forgotten_episodes_,
              .episodes = summary_.episodes(),
              .totals = summary_.totals(),
              .losses = losses(),
              .end_tick = next_tick_.value_or(0),
              .last = last};
  summary_.forget_past_episodes();
  forgotten_episodes_ += batch.episodes.size() - summary_.episodes().size();
  backlog_bytes_ = 0;

  const std::lock_guard pending_lock(pending_mutex_);
  batch.actions = std::exchange(pending_.actions, {});
  batch.runs = std::exchange(pending_.runs, {});
  batch.metadata = std::exchange(pending_.metadata, {});
  batch.signals = pending_.signals;
  action_bytes_ = sample_bytes_ = 0;
  return batch;
}

void Spool::report(const char* failure) {
  const bool recovered = fault_.exchange(failure) != nullptr && failure == nullptr;
  if (recovered) alarm_writes_left_ = 0;
  if (failure == nullptr && alarm_writes_left_ > 0) --alarm_writes_left_;
}

std::string_view Spool::failure() const noexcept {
  if (const char* fault = fault_) return fault;
  return alarm_writes_left_ > 0 ? "the disk is too slow, and part of the sortie was lost" : "";
}

Losses Spool::losses() const noexcept { return {lost_ticks_, lost_samples_, lost_actions_}; }

}  // namespace bioconaid::sortie
