#include "server/cockpits/flight.hpp"

#include "lib/text/number_text.hpp"
#include "server/cockpits/refusal.hpp"

namespace bioconaid::server {
namespace {

sortie::Action action_of(const coach::Strain& strain) {
  sortie::Action action{.kind = sortie::kinds::strain, .text = std::string(words(strain.cue)), .who = "coach"};
  const std::pair<const char*, std::optional<double>> measures[] = {
      {"start_s", strain.start_s}, {"score", strain.score},     {"effort", strain.effort},
      {"lead_s", strain.lead_s},   {"cycle_s", strain.cycle_s}, {"exchange_s", strain.exchange_s}};
  for (const auto& [name, value] : measures) {
    if (value) action.values.emplace_back(name, to_text(*value));
  }
  return action;
}

}  // namespace

Flight::Flight(const models::Setup& setup, ClockKind clock, const CockpitRules& rules,
               std::unique_ptr<sortie::Recorder> recorder, Instant now)
    : clock_(clock),
      max_frames_per_s_(rules.max_frames_per_s),
      opened_(now),
      recorder_(std::move(recorder)),
      loop_(setup, clock, rules.unloaded_strain_limit_s, recorder_.get(), now) {}

Answer Flight::send(const models::Frame& frame, Instant now) {
  models::check(frame);
  std::unique_lock lock(mutex_);
  limit_frame_rate(now);
  loop_.accept(frame, now);
  time_.set(loop_.flown_s());
  const Answer answer = loop_.answer(now);
  const bool new_strains = loop_.coach().strain_count() > strains_noted_;
  lock.unlock();
  if (new_strains) note_strains();
  return answer;
}

void Flight::limit_frame_rate(Instant now) {
  if (clock_ == ClockKind::host) return;
  if (seconds_between(second_start_, now) >= 1.0) {
    second_start_ = now;
    frames_this_second_ = 0;
  }
  if (++frames_this_second_ > max_frames_per_s_) {
    throw Refusal(Code::resource_exhausted, "more than " + to_text(max_frames_per_s_) + " frames in a second");
  }
}

Answer Flight::refuse_frame(Instant now) {
  const std::lock_guard lock(mutex_);
  loop_.count_refused_frame();
  return loop_.answer(now);
}

bool Flight::waits_for_disk(Instant now) {
  constexpr double longest_wait_s = 5.0;
  constexpr double live_lead_s = 1.0;  // Jitter may put a live simulator this far ahead.
  if (clock_ == ClockKind::wall) return false;
  const std::lock_guard lock(mutex_);
  if (!recorder_ || !recorder_->outruns_disk()) {
    waiting_for_disk_since_.reset();
    return false;
  }
  if (loop_.flown_s() <= seconds_between(opened_, now) + live_lead_s) return false;
  if (!waiting_for_disk_since_) waiting_for_disk_since_ = now;
  return seconds_between(*waiting_for_disk_since_, now) < longest_wait_s;
}

Instant Flight::run_due(Instant now) {
  const std::lock_guard lock(mutex_);
  const Instant next = loop_.run_due(now);
  time_.set(loop_.flown_s());
  return next;
}

LoopState Flight::state(Instant now) const {
  const std::lock_guard lock(mutex_);
  return loop_.state(now);
}

coach::Coach Flight::coach() const {
  const std::lock_guard lock(mutex_);
  return loop_.coach();
}

Counts Flight::counts() const {
  const std::lock_guard lock(mutex_);
  return loop_.counts();
}

std::shared_ptr<sortie::Recorder> Flight::recorder() const {
  const std::lock_guard lock(mutex_);
  return recorder_;
}

void Flight::note(sortie::Action action) {
  change(std::move(action), [](TickLoop& /*unchanged*/) {});
}

void Flight::note_strains() {
  for (;;) {
    std::unique_lock lock(mutex_);
    const std::uint64_t count = loop_.coach().strain_count();
    if (strains_noted_ == count) return;
    strains_noted_ = std::max(strains_noted_, count - std::min(count, coach::Coach::strains_kept));
    const coach::Strain strain = loop_.coach().strain(strains_noted_++);
    lock.unlock();
    note(action_of(strain));
  }
}

void Flight::connect_emg(std::shared_ptr<emg::Feed> feed) {
  const std::lock_guard lock(mutex_);
  loop_.swap_feed(feed);
}

void Flight::stop_recording() {
  note_strains();
  const std::lock_guard lock(mutex_);
  loop_.stop_recording();
  recorder_.reset();
}

}  // namespace bioconaid::server
