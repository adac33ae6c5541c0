#include "models/centrifuge/centrifuge.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace bioconaid::centrifuge {

using models::State;

Run& Run::ramp(double to_g, double g_per_s) {
  corners_.push_back({duration_s() + std::abs(to_g - corners_.back().gz) / g_per_s, to_g});
  return *this;
}

Run& Run::hold(double seconds) {
  corners_.push_back({duration_s() + seconds, corners_.back().gz});
  return *this;
}

double Run::gz(double time_s) const {
  const auto next = std::ranges::upper_bound(corners_, std::max(time_s, 0.0), {}, &Corner::time_s);
  if (next == corners_.end()) return corners_.back().gz;
  const Corner& last = *std::prev(next);
  return last.gz + (next->gz - last.gz) * (time_s - last.time_s) / (next->time_s - last.time_s);
}

bool greyout(const models::Command& command) { return command.state == State::greyout || blackout(command); }
bool blackout(const models::Command& command) { return command.state == State::blackout || gloc(command); }
bool gloc(const models::Command& command) { return command.state == State::gloc; }

std::optional<double> time_to(const models::Setup& setup, const Run& run, const Symptom& symptom) {
  models::Pilot pilot(setup);
  models::Signals signals;
  const auto ticks = static_cast<long>(run.duration_s() * setup.tick_hz);
  for (long tick = 0; tick <= ticks; ++tick) {
    const double time_s = static_cast<double>(tick) / setup.tick_hz;
    signals.gz = run.gz(time_s);
    if (symptom(pilot.step(signals))) return time_s;
  }
  return std::nullopt;
}

Protocol at_rate(double g_per_s) {
  return [g_per_s](double plateau_g) { return Run().ramp(plateau_g, g_per_s).hold(plateau_s); };
}

Protocol with_onset(double seconds) {
  return [seconds](double plateau_g) { return at_rate(std::abs(plateau_g - 1.0) / seconds)(plateau_g); };
}

std::optional<double> tolerance(const models::Setup& setup, const Protocol& protocol, const Symptom& symptom,
                                double limit_g) {
  if (!time_to(setup, protocol(limit_g), symptom)) return std::nullopt;
  double tolerated_g = 1.0;
  double failed_g = limit_g;
  while (std::abs(failed_g - tolerated_g) > 0.005) {
    const double plateau_g = std::midpoint(tolerated_g, failed_g);
    (time_to(setup, protocol(plateau_g), symptom) ? failed_g : tolerated_g) = plateau_g;
  }
  return failed_g;
}

std::optional<double> ramp_tolerance(const models::Setup& setup, double g_per_s, const Symptom& symptom) {
  const Run run = Run().ramp(30.0, g_per_s);
  const std::optional<double> time_s = time_to(setup, run, symptom);
  return time_s ? std::optional(run.gz(*time_s)) : std::nullopt;
}

models::Setup relaxed(models::Setup setup) {
  setup.suit = models::SuitSource::none;
  setup.strain = models::StrainSource::none;
  setup.pressure_breathing = false;
  setup.seat_deg = models::Setup{}.seat_deg;
  return setup;
}

models::Setup suited(models::Setup setup) {
  setup.suit = models::SuitSource::standard;
  setup.suit_type = models::SuitType::standard;
  return setup;
}

models::Setup fully_equipped(models::Setup setup) {
  setup.suit = models::SuitSource::standard;
  setup.suit_type = models::SuitType::full_coverage;
  setup.pressure_breathing = true;
  return setup;
}

models::Setup as_model(models::Setup setup, models::ModelKind model) {
  setup.model = model;
  return setup;
}

models::Setup straining(models::Setup setup) {
  setup.strain = models::StrainSource::ideal;
  return setup;
}

}  // namespace bioconaid::centrifuge
