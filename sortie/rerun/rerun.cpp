#include "sortie/rerun/rerun.hpp"

#include <fmt/core.h>

#include <stdexcept>

#include "sortie/store/database.hpp"

namespace bioconaid::sortie {

models::Setup changed_setup(const Reader& reader, const models::SettingList& recorded, const WhatIf& what_if) {
  models::Setup setup;
  try {
    models::set(setup, recorded);
  } catch (const std::invalid_argument& error) {
    throw std::invalid_argument(fmt::format("{}: cannot be rerun: {}; it was recorded by bioconaid {}",
                                            reader.database().path().string(), error.what(),
                                            reader.header().program_version));
  }
  models::set(setup, what_if.settings);
  if (setup.tick_hz != reader.header().tick_hz) {
    throw std::invalid_argument(fmt::format(
        "tick_hz is {}, but the sortie's ticks were recorded at {}; for another rate, export it to CSV and replay that",
        setup.tick_hz, reader.header().tick_hz));
  }
  return setup;
}

models::Setup first_setup(const Reader& reader, const WhatIf& what_if) {
  return changed_setup(reader, reader.settings(), what_if);
}

void rerun(const Reader& reader, const WhatIf& what_if, const std::function<void(const RerunTick&)>& on_tick,
           const Reader::OnAction& on_action, TickRange range) {
  models::Pilot pilot(first_setup(reader, what_if));
  reader.play(
      [&](const Tick& recorded) {
        RerunTick tick{recorded, recorded.command};
        try {
          models::check({.signals = tick.signals});
        } catch (const std::invalid_argument& error) {
          reader.database().damaged(fmt::format("at tick {}, {}", tick.index, error.what()));
        }
        if (tick.reset) pilot.reset();
        tick.switches.emg_feedback = what_if.emg_feedback.value_or(tick.switches.emg_feedback);
        tick.command = pilot.step(tick.signals, tick.switches);
        if (tick.index >= range.from) on_tick(tick);
      },
      [&](const Action& action) {
        if (action.kind == kinds::settings) pilot = models::Pilot(changed_setup(reader, action.values, what_if));
        if (on_action && (action.tick >= range.from || range.from <= 0)) on_action(action);
      },
      {0, range.to});
}

}  // namespace bioconaid::sortie
