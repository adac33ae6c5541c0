#pragma once

#include <optional>
#include <string_view>

#include "models/visual_field.hpp"

namespace bioconaid::models {

enum class State {
  clear,
  greyout,     ///< From the first loss of vision.
  blackout,    ///< Central vision gone, still conscious.
  gloc,        ///< Unconscious.
  recovering,  ///< Awake but confused.
  redout,
};

std::string_view name(State state);

/// What to draw. Levels run from 0 to 1; the defaults change nothing on the screen.
struct Picture {
  double brightness_center = 1.0;
  double brightness_side = 1.0;
  double contrast_center = 1.0;
  double contrast_side = 1.0;
  double saturation = 1.0;
  double acuity = 1.0;
  double redness = 0.0;
  /// How black it is outside the field. 0 at rest, so that a dome is not masked where the pilot could turn to look.
  double tunnel_opacity = 0.0;
  Field field;

  bool operator==(const Picture&) const = default;
};

/// The result of one tick. The defaults are a rested pilot at 1 G.
struct Command {
  State state = State::clear;
  Picture picture;
  bool controls_ignored = false;

  double pv_mmhg = 120.0;  ///< The protection variable: blood pressure at eye level.
  double pvc_mmhg = 0.0;   ///< The circulation's part, as a change from the set point.
  double pvg_mmhg = 0.0;   ///< The suit's part.
  double pvs_mmhg = 0.0;   ///< The part of straining.

  double reserve = 1.0;                       ///< 1 rested, 0 at G-LOC (at blackout for the classic model).
  double fatigue = 0.0;                       ///< 0 fresh, 1 spent.
  std::optional<double> seconds_to_blackout;  ///< If nothing changes; empty when it is not coming.
  std::optional<double> seconds_to_gloc;

  /// What acted on the pilot, whether measured or simulated.
  double gz = 1.0;
  double suit_mmhg = 0.0;
  double suit_schedule_mmhg = 0.0;
  double emg_v = 0.0;

  bool operator==(const Command&) const = default;
};

/// The command with its effect weakened: all of it at `strength` 1, none at 0. Any weakening gives the controls back.
Command faded(Command command, double strength);

/// The tunnel's opacity for a field that has shrunk from `rest_limit_deg`.
double tunnel_opacity(double limit_deg, double rest_limit_deg);

}  // namespace bioconaid::models
