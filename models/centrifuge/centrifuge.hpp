#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "models/pilot.hpp"

// A centrifuge for the models. It knows a pilot only through Pilot::step and the command.
namespace bioconaid::centrifuge {

/// G over time from rest at 1 G, as straight lines.
class Run {
 public:
  Run& ramp(double to_g, double g_per_s);
  Run& hold(double seconds);

  [[nodiscard]] double gz(double time_s) const;
  [[nodiscard]] double duration_s() const { return corners_.back().time_s; }

 private:
  struct Corner {
    double time_s;
    double gz;
  };
  std::vector<Corner> corners_{{0.0, 1.0}};
};

using Symptom = std::function<bool(const models::Command&)>;

/// Each of these also holds in the states beyond it.
bool greyout(const models::Command& command);
bool blackout(const models::Command& command);
bool gloc(const models::Command& command);

/// Seconds from the start of the run to the symptom; empty if it never comes.
std::optional<double> time_to(const models::Setup& setup, const Run& run, const Symptom& symptom);

/// The run that tests a given plateau.
using Protocol = std::function<Run(double plateau_g)>;

/// A ramp from 1 G, then a 15 s plateau.
Protocol at_rate(double g_per_s);
Protocol with_onset(double seconds);
inline constexpr double plateau_s = 15.0;

/// The lowest plateau that brings the symptom, to 0.005 G; empty if not even `limit_g` does.
/// A limit below 1 G searches downward.
std::optional<double> tolerance(const models::Setup& setup, const Protocol& protocol, const Symptom& symptom,
                                double limit_g = 15.0);

/// The G at which an unending ramp brings the symptom.
std::optional<double> ramp_tolerance(const models::Setup& setup, double g_per_s, const Symptom& symptom);

/// No suit, no strain, and the usual seat.
models::Setup relaxed(models::Setup setup);
/// The simulated valve and a standard suit.
models::Setup suited(models::Setup setup);
/// The simulated valve, a full-coverage suit and pressure breathing.
models::Setup fully_equipped(models::Setup setup);
/// The simulated trained manoeuvre.
models::Setup straining(models::Setup setup);
models::Setup as_model(models::Setup setup, models::ModelKind model);

}  // namespace bioconaid::centrifuge
