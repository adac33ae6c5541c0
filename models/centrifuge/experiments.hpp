#pragma once

#include <array>
#include <optional>

#include "models/centrifuge/centrifuge.hpp"

// Experiments that need more than a single call of `tolerance`. Each result is empty if its symptom never comes.
namespace bioconaid::centrifuge {

/// The standard deviation of the tolerance at 1 G/s, over the pilots drawn from seeds 1 to 150.
std::optional<double> tolerance_sd_g(const models::Setup& setup, const Symptom& symptom);

/// The mean time to G-LOC over ramps to 9 G at 1, 2, 3 and 6 G/s.
std::optional<double> mean_time_to_gloc_s(const models::Setup& setup);

/// The shortest time to the symptom over plateaus of 7 to 15 G, with onsets from 1 G/s to an instant step.
std::optional<double> earliest_s(const models::Setup& setup, const Symptom& symptom);

/// The time spent on a plateau, which is reached at 6 G/s, before the symptom comes. The run lasts up to five minutes.
std::optional<double> time_on_plateau_s(const models::Setup& setup, double plateau_g, const Symptom& symptom);

/// Holds a push below 1 G, and then flies the usual ramp and plateau.
Protocol after_push(double push_g, double push_s, double g_per_s);

struct Incapacitation {
  double unconscious_s = 0.0;
  double confused_s = 0.0;
};

/// Ramps to 9 G at 3 G/s, starts back to 1 G at the moment of G-LOC, and times the recovery.
std::optional<Incapacitation> incapacitation(const models::Setup& setup, double offset_g_per_s);

/// The time to greyout on alternating 15 s plateaus of 5 and 9 G, with ramps of 6 G/s. The run lasts up to 15 minutes.
std::optional<double> combat_endurance_s(const models::Setup& setup);

/// One row of Table 23 in Shender 1989.
struct Subject {
  const char* label;
  double eye_heart_cm;
  double systolic_mmhg;
  double cone_g;  ///< The plateau, in steps of 0.5 G, at which vision closed to a 60 degree cone.
};

inline constexpr std::array<Subject, 6> shender_subjects{{{"P5", 25.0, 117.0, 5.0},
                                                          {"P7", 27.0, 123.0, 5.0},
                                                          {"P8", 27.0, 120.0, 5.0},
                                                          {"S5", 28.0, 132.0, 5.5},
                                                          {"S8", 26.0, 123.0, 6.5},
                                                          {"S11", 28.5, 130.0, 5.0}}};

/// Predicts `cone_g` for the subject: relaxed, in a standard suit and a 15 degree seat, with a 2 s onset.
std::optional<double> cone_tolerance_g(models::Setup setup, const Subject& subject);

}  // namespace bioconaid::centrifuge
