#include "server/cockpits/tick_loop.hpp"

#include <algorithm>

namespace bioconaid::server {

std::uint8_t quality_number(emg::Quality quality) {
  using enum emg::Quality;
  constexpr std::array in_proto_order{good, uncalibrated, flat, clipped, mains, stale, settling, artefact};
  return static_cast<std::uint8_t>(1 + std::ranges::find(in_proto_order, quality) - in_proto_order.begin());
}

TickLoop::TickLoop(const models::Setup& setup, ClockKind clock, double unloaded_limit_s, sortie::Recorder* recorder,
                   Instant now)
    : clock_(clock),
      tick_hz_(setup.tick_hz),
      pilot_(setup),
      host_clock_(setup.tick_hz),
      schedule_(setup.tick_hz, now),
      coach_(setup.tick_hz, unloaded_limit_s),
      recorder_(recorder) {}

void TickLoop::accept(const models::Frame& frame, Instant now) {
  count_frame(now);
  level_flight_.observe(frame.signals.gz);
  frame_ = frame;
  if (clock_ == ClockKind::wall) return;

  models::Frame timed = frame;
  timed.paused = frame.paused || paused_;
  timed.signals = with_emg(frame.signals, now);
  if (host_clock_.accept(timed) == models::HostClock::Timing::jumped) {
    ++counts_.time_jumps;
    pilot_.reset();
    reset_since_tick_ = true;
  }
  while (const auto tick = host_clock_.next_tick()) {
    run_tick(tick->signals, tick->time_s, now);
    // One frame of a fast replay can bring more ticks than the recorder's queue holds.
    if (recorder_ != nullptr) recorder_->make_room();
  }
}

Instant TickLoop::run_due(Instant now) {
  const WallSchedule::Due due = schedule_.take_due(now);
  if (!paused_ && !frame_.paused) {
    counts_.slips += due.slips;
    counts_.worst_lateness_s = std::max(counts_.worst_lateness_s, due.lateness_s);
    // A host's stutter must not read as a push to 1 G, nor its crash hold the pilot in the last pull.
    constexpr double longest_stutter_s = 1.0;
    const bool gone = !frame_arrival_ || seconds_between(*frame_arrival_, now) > longest_stutter_s;
    const models::Signals signals = with_emg(gone ? models::Signals{} : frame_.signals, now);
    for (std::int64_t i = 0; i < due.ticks; ++i) run_tick(signals, flown_s(), now);
  }
  return schedule_.next_deadline();
}

Answer TickLoop::answer(Instant now) const {
  using models::Status;
  Answer answer{.warning = level_flight_.warning()};
  models::Reply& reply = answer.reply;
  reply.status = !frame_arrival_            ? Status::waiting
                 : stale(now)               ? Status::stale_input
                 : !effect_.on()            ? Status::off
                 : paused_ || frame_.paused ? Status::paused
                 : frame_.outside_view      ? Status::outside_view
                                            : Status::ok;
  reply.time_s = tick_time_s_;
  reply.command = faded(pilot_.command(), strength(now));
  if (frame_.outside_view) reply.command.picture = {};
  reply.unloaded_strain = coach_.over_unloaded_limit();
  if (feed_) {
    answer.emg_quality = feed_->level(now).quality;
    reply.emg_flagged = answer.emg_quality != emg::Quality::good;
  }
  return answer;
}

LoopState TickLoop::state(Instant now) const {
  constexpr double time_to_fill_s = 1.5;
  return {.answer = answer(now),
          .pilot_state = pilot_.command().state,
          .switches = switches_,
          .effect_on = effect_.on(),
          .paused = paused_,
          .suit_low = suit_low_s_ > time_to_fill_s,
          .flown_s = flown_s(),
          .frame_rate_hz = stale(now) || frame_interval_s_ <= 0.0 ? 0.0 : 1.0 / frame_interval_s_,
          .frame_age_s =
              frame_arrival_ ? std::optional(std::max(0.0, seconds_between(*frame_arrival_, now))) : std::nullopt,
          .counts = counts_,
          .recording_failure = recorder_ != nullptr ? recorder_->failure() : "",
          .unrecorded = recorder_ != nullptr ? recorder_->losses() : sortie::Losses{}};
}

void TickLoop::reset() {
  pilot_.reset();
  reset_since_tick_ = true;
  // The new flight starts from the next frame, and not from the load that the old one ended on.
  frame_.signals = {};
  host_clock_ = models::HostClock(tick_hz_);
}

void TickLoop::run_tick(const models::Signals& signals, double time_s, Instant now) {
  const models::Command& command = pilot_.step(signals, switches_);
  const models::Setup& setup = pilot_.setup();

  const bool simulated_strain = setup.strain == models::StrainSource::ideal && switches_.emg_feedback;
  coach_.step(simulated_strain ? command.emg_v : signals.emg_v, signals.gz);

  constexpr double slack_mmhg = 20.0;
  const bool low = pilot_.wears_suit(signals) && command.suit_mmhg + slack_mmhg < 0.5 * command.suit_schedule_mmhg;
  suit_low_s_ = low ? suit_low_s_ + 1.0 / tick_hz_ : 0.0;

  if (recorder_ != nullptr) {
    recorder_->push({.index = static_cast<std::int64_t>(counts_.ticks),
                     .host_time_s = clock_ == ClockKind::host ? time_s : frame_.time_s,
                     .signals = signals,
                     .switches = switches_,
                     .reset = reset_since_tick_,
                     .command = command,
                     .effect = strength(now),
                     .outside_view = frame_.outside_view,
                     .emg_level_v = signals.emg_v,
                     .emg_quality = feed_ ? quality_number(feed_->level(now).quality) : std::uint8_t{0},
                     .roll_deg = frame_.roll_deg,
                     .heading_deg = frame_.heading_deg,
                     .scene_light = frame_.scene_light});
  }
  reset_since_tick_ = false;
  tick_time_s_ = time_s;
  ++counts_.ticks;
}

void TickLoop::count_frame(Instant now) {
  if (frame_arrival_) {
    const double interval_s = seconds_between(*frame_arrival_, now);
    constexpr double weight = 0.05;
    if (stale(now)) {
      ++counts_.stale_inputs;
    } else {
      frame_interval_s_ += (frame_interval_s_ > 0.0 ? weight : 1.0) * (interval_s - frame_interval_s_);
    }
  }
  frame_arrival_ = now;
  ++counts_.frames;
}

models::Signals TickLoop::with_emg(models::Signals signals, Instant now) const {
  if (!signals.emg_v && feed_) signals.emg_v = feed_->level(now).emg_v;
  return signals;
}

bool TickLoop::stale(Instant now) const {
  return !frame_arrival_ || seconds_between(*frame_arrival_, now) > models::silence_s;
}

double TickLoop::strength(Instant now) const {
  if (!frame_arrival_) return 0.0;
  return std::min(effect_.strength(now, flown_s()),
                  models::strength_after_silence(seconds_between(*frame_arrival_, now)));
}

}  // namespace bioconaid::server
