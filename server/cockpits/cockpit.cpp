#include "server/cockpits/cockpit.hpp"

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

Cockpit::Cockpit(std::string id, const CockpitPlan& plan, const CockpitRules& rules,
                 std::unique_ptr<sortie::Recorder> recorder, Instant now)
    : id_(std::move(id)),
      name_(plan.name.empty() ? "cockpit " + id_ : plan.name),
      owner_(plan.owner),
      clock_(plan.clock),
      max_frames_per_s_(rules.max_frames_per_s),
      opened_(now),
      recorder_(std::move(recorder)),
      last_used_(now),
      loop_(plan.setup, plan.clock, rules.unloaded_strain_limit_s, recorder_.get(), now),
      settings_(std::make_shared<models::SettingList>(models::to_settings(plan.setup))),
      subject_(plan.subject) {}

Answer Cockpit::send(const models::Frame& frame, Instant now) {
  models::check(frame);
  touch(now);
  std::unique_lock lock(loop_mutex_);
  admit_frame(now);
  loop_.accept(frame, now);
  flight_time_.set(loop_.flown_s());
  const Answer answer = loop_.answer(now);
  const bool new_strains = loop_.coach().strain_count() > strains_noted_;
  lock.unlock();
  if (new_strains) note_strains();
  return answer;
}

void Cockpit::admit_frame(Instant now) {
  if (clock_ == ClockKind::host) return;
  if (seconds_between(second_start_, now) >= 1.0) {
    second_start_ = now;
    frames_this_second_ = 0;
  }
  if (++frames_this_second_ > max_frames_per_s_) {
    throw Refusal(Code::resource_exhausted, "more than " + to_text(max_frames_per_s_) + " frames in a second");
  }
}

Answer Cockpit::refuse_frame(Instant now) {
  const std::lock_guard lock(loop_mutex_);
  loop_.count_refused_frame();
  return loop_.answer(now);
}

bool Cockpit::waits_for_disk(Instant now) {
  constexpr double patience_s = 5.0;
  constexpr double live_lead_s = 1.0;  // What jitter may put a live simulator ahead by.
  if (clock_ == ClockKind::wall) return false;
  const std::lock_guard lock(loop_mutex_);
  if (!recorder_ || !recorder_->outruns_disk()) {
    waiting_for_disk_since_.reset();
    return false;
  }
  if (loop_.flown_s() <= seconds_between(opened_, now) + live_lead_s) return false;
  if (!waiting_for_disk_since_) waiting_for_disk_since_ = now;
  return seconds_between(*waiting_for_disk_since_, now) < patience_s;
}

void Cockpit::set_synthetic_effort(double effort) {
  const std::lock_guard lock(desk_mutex_);
  if (synthetic_) synthetic_->set_effort(effort);
}

Instant Cockpit::run_due(Instant now) {
  const std::lock_guard lock(loop_mutex_);
  const Instant next = loop_.run_due(now);
  flight_time_.set(loop_.flown_s());
  return next;
}

Snapshot Cockpit::snapshot(Instant now) const {
  const std::lock_guard desk(desk_mutex_);
  std::unique_lock lock(loop_mutex_);
  Snapshot snapshot{.loop = loop_.state(now), .coach = loop_.coach()};
  lock.unlock();
  snapshot.subject = subject_;
  snapshot.mark = mark_;
  snapshot.settings = settings_;
  snapshot.monitors = monitors_;
  if (emg_input_) snapshot.feed = emg_input_->feed();
  if (recorder_) {
    snapshot.sortie_id = recorder_->id();
    snapshot.recording_failure = recorder_->failure();
    snapshot.ticks_unrecorded = recorder_->losses().ticks;
  }
  return snapshot;
}

LoopState Cockpit::state(Instant now) const {
  const std::lock_guard lock(loop_mutex_);
  return loop_.state(now);
}

std::string Cockpit::current_mark() const {
  const std::lock_guard desk(desk_mutex_);
  return mark_;
}

Counts Cockpit::counts() const {
  const std::lock_guard lock(loop_mutex_);
  return loop_.counts();
}

std::shared_ptr<sortie::Recorder> Cockpit::recorder() const {
  const std::lock_guard desk(desk_mutex_);
  return recorder_;
}

std::string_view Cockpit::recording_failure() const {
  const auto recording = recorder();
  return recording ? recording->failure() : "";
}

sortie::Losses Cockpit::recording_losses() const {
  const auto recording = recorder();
  return recording ? recording->losses() : sortie::Losses{};
}

template <typename Change>
void Cockpit::act(sortie::Action action, const Change& change) {
  const std::lock_guard lock(loop_mutex_);
  change();
  action.tick = static_cast<std::int64_t>(loop_.counts().ticks);
  if (recorder_) recorder_->add(std::move(action));
}

void Cockpit::note(sortie::Action action) {
  act(std::move(action), [] {});
}

void Cockpit::reset(const std::string& who) {
  act({.kind = "reset", .text = "pilot reset", .who = who}, [&] { loop_.reset(); });
}

void Cockpit::set(Switch which, bool on, const std::string& who, Instant now) {
  switch (which) {
    case Switch::effect:
      return act({.kind = "switch", .text = on ? "effect on" : "effect off", .who = who},
                 [&] { loop_.set_effect(on, now); });
    case Switch::emg_feedback:
      return act({.kind = "switch", .text = on ? "EMG feedback on" : "EMG feedback off", .who = who},
                 [&] { loop_.switches().emg_feedback = on; });
    case Switch::suit_failed:
      return act({.kind = "switch", .text = on ? "suit failed" : "suit restored", .who = who},
                 [&] { loop_.switches().suit_failed = on; });
    case Switch::paused:
      return act({.kind = "pause", .text = on ? "paused" : "resumed", .who = who}, [&] { loop_.set_paused(on); });
  }
}

void Cockpit::configure(const models::SettingList& changes, const std::string& who) {
  const std::lock_guard desk(desk_mutex_);
  models::Setup setup;
  models::set(setup, *settings_);
  const double tick_hz = setup.tick_hz;
  models::set(setup, changes);
  if (setup.tick_hz != tick_hz) throw std::invalid_argument("tick_hz cannot change while a cockpit is open");

  const auto settings = std::make_shared<models::SettingList>(models::to_settings(setup));
  std::string text;
  for (std::size_t i = 0; i < settings->size(); ++i) {
    const auto& [name, value] = (*settings)[i];
    if (value != (*settings_)[i].second) text.append(text.empty() ? "" : ", ").append(name).append(" = ").append(value);
  }
  settings_ = settings;
  models::Pilot pilot(setup);
  act({.kind = sortie::kinds::settings, .text = text, .who = who, .values = *settings},
      [&] { loop_.swap_pilot(pilot); });
}

void Cockpit::set_subject(const Subject& subject, const std::string& who) {
  const std::lock_guard desk(desk_mutex_);
  subject_ = subject;
  const models::SettingList values{{sortie::keys::subject, subject.name},
                                   {sortie::keys::electrode_site, subject.electrode_site},
                                   {sortie::keys::electrode_type, subject.electrode_type}};
  note({.kind = "subject", .text = subject.name, .who = who, .values = values});
  if (!recorder_) return;
  for (const auto& [key, value] : values) recorder_->set_metadata(key, value);
}

void Cockpit::mark(const std::string& text, const std::string& who) {
  const std::lock_guard desk(desk_mutex_);
  mark_ = text;
  note({.kind = sortie::kinds::mark, .text = text, .who = who});
}

void Cockpit::track(std::optional<double> commanded_v, const std::string& who) {
  const std::string text = commanded_v ? "hold " + to_text(*commanded_v) + " V" : "exercise ended";
  act({.kind = "tracking", .text = text, .who = who}, [&] { loop_.coach().track(commanded_v); });
}

void Cockpit::note_strains() {
  for (;;) {
    std::unique_lock lock(loop_mutex_);
    const std::uint64_t count = loop_.coach().strain_count();
    if (strains_noted_ == count) return;
    strains_noted_ = std::max(strains_noted_, count - std::min(count, coach::Coach::strains_kept));
    const coach::Strain strain = loop_.coach().strain(strains_noted_++);
    lock.unlock();
    note(action_of(strain));
  }
}

void Cockpit::connect_emg(std::shared_ptr<emg::Feed> feed) {
  const std::lock_guard desk(desk_mutex_);
  emg_input_.reset();
  if (feed && !closed_) emg_input_ = std::make_unique<EmgInput>(feed, recorder_.get(), flight_time_);
  const std::lock_guard lock(loop_mutex_);
  loop_.swap_feed(feed);
}

void Cockpit::connect_synthetic_emg(const std::shared_ptr<emg::Feed>& feed) {
  emg_claimed = true;
  connect_emg(feed);
  const std::lock_guard desk(desk_mutex_);
  synthetic_ = std::make_unique<emg::SyntheticSource>(feed);
}

std::shared_ptr<emg::Feed> Cockpit::emg_feed() const {
  const std::lock_guard desk(desk_mutex_);
  return emg_input_ ? emg_input_->feed() : nullptr;
}

std::vector<float> Cockpit::raw_emg_since(std::uint64_t& seen) const {
  const std::lock_guard desk(desk_mutex_);
  return emg_input_ ? emg_input_->raw_since(seen) : std::vector<float>{};
}

void Cockpit::show_monitor(const std::string& kind, std::shared_ptr<const MonitorPanel> panel) {
  const std::lock_guard desk(desk_mutex_);
  if (panel) {
    monitors_[kind] = std::move(panel);
  } else {
    monitors_.erase(kind);
  }
}

void Cockpit::close() {
  closed_ = true;
  note_strains();
  connect_emg(nullptr);
  const std::lock_guard desk(desk_mutex_);
  synthetic_.reset();
  const std::lock_guard lock(loop_mutex_);
  loop_.stop_recording();
  recorder_.reset();
}

}  // namespace bioconaid::server
