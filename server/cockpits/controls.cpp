#include "server/cockpits/controls.hpp"

#include "lib/text/number_text.hpp"

namespace bioconaid::server {

models::SettingList Subject::metadata() const {
  using namespace sortie;
  return {{keys::subject, name}, {keys::electrode_site, electrode_site}, {keys::electrode_type, electrode_type}};
}

Controls::Controls(Flight& flight, const models::Setup& setup, const Subject& subject)
    : flight_(flight), chosen_{std::make_shared<models::SettingList>(models::to_settings(setup)), subject} {}

void Controls::reset(const std::string& who) {
  flight_.change({.kind = "reset", .text = "pilot reset", .who = who}, [&](TickLoop& loop) { loop.reset(); });
}

void Controls::set(Switch which, bool on, const std::string& who, Instant now) {
  switch (which) {
    case Switch::effect:
      return flight_.change({.kind = "switch", .text = on ? "effect on" : "effect off", .who = who},
                            [&](TickLoop& loop) { loop.set_effect(on, now); });
    case Switch::emg_feedback:
      return flight_.change({.kind = "switch", .text = on ? "EMG feedback on" : "EMG feedback off", .who = who},
                            [&](TickLoop& loop) { loop.switches().emg_feedback = on; });
    case Switch::suit_failed:
      return flight_.change({.kind = "switch", .text = on ? "suit failed" : "suit restored", .who = who},
                            [&](TickLoop& loop) { loop.switches().suit_failed = on; });
    case Switch::paused:
      return flight_.change({.kind = "pause", .text = on ? "paused" : "resumed", .who = who},
                            [&](TickLoop& loop) { loop.set_paused(on); });
  }
}

void Controls::configure(const models::SettingList& changes, const std::string& who) {
  const std::lock_guard lock(mutex_);
  models::Setup setup;
  models::set(setup, *chosen_.settings);
  const double tick_hz = setup.tick_hz;
  models::set(setup, changes);
  if (setup.tick_hz != tick_hz) throw std::invalid_argument("tick_hz cannot change while a cockpit is open");

  const auto settings = std::make_shared<models::SettingList>(models::to_settings(setup));
  std::string text;
  for (std::size_t i = 0; i < settings->size(); ++i) {
    const auto& [name, value] = (*settings)[i];
    if (value != (*chosen_.settings)[i].second)
      text.append(text.empty() ? "" : ", ").append(name).append(" = ").append(value);
  }
  chosen_.settings = settings;
  models::Pilot pilot(setup);
  flight_.change({.kind = sortie::kinds::settings, .text = text, .who = who, .values = *settings},
                 [&](TickLoop& loop) { loop.swap_pilot(pilot); });
}

void Controls::set_subject(const Subject& subject, const std::string& who) {
  const std::lock_guard lock(mutex_);
  chosen_.subject = subject;
  const models::SettingList values = subject.metadata();
  flight_.note({.kind = "subject", .text = subject.name, .who = who, .values = values});
  const auto recorder = flight_.recorder();
  if (!recorder) return;
  for (const auto& [key, value] : values) recorder->set_metadata(key, value);
}

void Controls::mark(const std::string& text, const std::string& who) {
  const std::lock_guard lock(mutex_);
  chosen_.mark = text;
  flight_.note({.kind = sortie::kinds::mark, .text = text, .who = who});
}

void Controls::track(std::optional<double> commanded_v, const std::string& who) {
  const std::string text = commanded_v ? "hold " + to_text(*commanded_v) + " V" : "exercise ended";
  flight_.change({.kind = "tracking", .text = text, .who = who},
                 [&](TickLoop& loop) { loop.coach().track(commanded_v); });
}

Controls::Chosen Controls::chosen() const {
  const std::lock_guard lock(mutex_);
  return chosen_;
}

}  // namespace bioconaid::server
