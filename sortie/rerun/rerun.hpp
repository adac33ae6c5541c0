#pragma once

#include <functional>
#include <optional>

#include "sortie/store/reader.hpp"

namespace bioconaid::sortie {

/// What to change in a rerun. With nothing changed, each command equals the recorded one, up to the first gap.
struct WhatIf {
  models::SettingList settings;      ///< Laid over the recorded ones, also after each change of those.
  std::optional<bool> emg_feedback;  ///< Holds the switch throughout.
};

/// A tick whose command and switches are those of the rerun.
struct RerunTick : Tick {
  models::Command recorded_command;
};

/// Runs a sortie's inputs through a Pilot again, one step for each recorded tick, so the time in a gap is not flown.
/// The pilot always starts at the first tick, whatever the range. Throws std::invalid_argument for a bad setting, or
/// another tick_hz.
void rerun(const Reader& reader, const WhatIf& what_if, const std::function<void(const RerunTick&)>& on_tick,
           const Reader::OnAction& on_action = {}, TickRange range = {});

/// The setup of a rerun from where the sortie's settings became `recorded`. Throws as `rerun` does.
models::Setup changed_setup(const Reader& reader, const models::SettingList& recorded, const WhatIf& what_if);

/// The setup with which a rerun starts.
models::Setup first_setup(const Reader& reader, const WhatIf& what_if = {});

}  // namespace bioconaid::sortie
