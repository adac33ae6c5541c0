#include "models/centrifuge/experiments.hpp"

#include <cmath>

#include "models/centrifuge/population.hpp"

namespace bioconaid::centrifuge {

std::optional<double> tolerance_sd_g(const models::Setup& setup, const Symptom& symptom) {
  if (setup.model == models::ModelKind::classic) return std::nullopt;  // That model has only one pilot.
  constexpr int pilots = 150;
  models::Setup drawn = setup;
  double sum = 0.0;
  double squares = 0.0;
  for (int seed = 1; seed <= pilots; ++seed) {
    drawn.pilot = draw_pilot(seed);
    const std::optional<double> g = tolerance(drawn, at_rate(1.0), symptom);
    if (!g) return std::nullopt;
    sum += *g;
    squares += *g * *g;
  }
  return std::sqrt((squares - sum * sum / pilots) / (pilots - 1));
}

std::optional<double> mean_time_to_gloc_s(const models::Setup& setup) {
  constexpr std::array rates{1.0, 2.0, 3.0, 6.0};
  double sum_s = 0.0;
  for (const double g_per_s : rates) {
    const std::optional<double> time_s = time_to(setup, at_rate(g_per_s)(9.0), gloc);
    if (!time_s) return std::nullopt;
    sum_s += *time_s;
  }
  return sum_s / rates.size();
}

std::optional<double> earliest_s(const models::Setup& setup, const Symptom& symptom) {
  std::optional<double> earliest;
  for (const double g_per_s : {1.0, 3.0, 6.0, 15.0, 1e6}) {
    for (const double plateau_g : {7.0, 9.0, 12.0, 15.0}) {
      const std::optional<double> time_s = time_to(setup, at_rate(g_per_s)(plateau_g), symptom);
      if (time_s && (!earliest || *time_s < *earliest)) earliest = time_s;
    }
  }
  return earliest;
}

std::optional<double> time_on_plateau_s(const models::Setup& setup, double plateau_g, const Symptom& symptom) {
  Run run = Run().ramp(plateau_g, 6.0);
  const double ramp_s = run.duration_s();
  const std::optional<double> time_s = time_to(setup, run.hold(300.0), symptom);
  return time_s ? std::optional(std::max(0.0, *time_s - ramp_s)) : std::nullopt;
}

Protocol after_push(double push_g, double push_s, double g_per_s) {
  return [=](double plateau_g) {
    return Run().ramp(push_g, g_per_s).hold(push_s).ramp(plateau_g, g_per_s).hold(plateau_s);
  };
}

std::optional<Incapacitation> incapacitation(const models::Setup& setup, double offset_g_per_s) {
  Run run = Run().ramp(9.0, 3.0);
  const std::optional<double> gloc_s = time_to(setup, Run(run).hold(plateau_s), gloc);
  if (!gloc_s) return std::nullopt;
  run.hold(std::max(0.0, *gloc_s - run.duration_s())).ramp(1.0, offset_g_per_s).hold(300.0);

  Incapacitation result;
  time_to(setup, run, [&](const models::Command& command) {
    if (command.state == models::State::gloc) result.unconscious_s += 1.0 / setup.tick_hz;
    if (command.state == models::State::recovering) result.confused_s += 1.0 / setup.tick_hz;
    return result.unconscious_s > 0.0 && command.state == models::State::clear;
  });
  return result;
}

std::optional<double> combat_endurance_s(const models::Setup& setup) {
  Run run;
  while (run.duration_s() < 900.0) run.ramp(5.0, 6.0).hold(plateau_s).ramp(9.0, 6.0).hold(plateau_s);
  return time_to(setup, run, greyout);
}

std::optional<double> cone_tolerance_g(models::Setup setup, const Subject& subject) {
  setup.seat_deg = 15.0;
  setup.pilot.eye_heart_cm = subject.eye_heart_cm;
  setup.pilot.systolic_mmhg = subject.systolic_mmhg;
  setup.classic.mmhg_per_g *= subject.eye_heart_cm / models::Person{}.eye_heart_cm;
  setup.classic.set_point_mmhg = subject.systolic_mmhg;
  return tolerance(suited(setup), with_onset(2.0),
                   [](const models::Command& command) { return command.picture.field.half_angle_deg() <= 30.0; });
}

}  // namespace bioconaid::centrifuge
