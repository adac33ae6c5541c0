#pragma once

#include <optional>
#include <string>
#include <vector>

#include "models/setup.hpp"

namespace bioconaid::centrifuge {

/// One person's centrifuge results, each the lowest G that brought the symptom.
struct Tolerances {
  double onset_g_per_s = 1.0;  ///< The rate of the ramps to the 15 s plateaus.
  std::optional<double> greyout_g;
  std::optional<double> blackout_g;
  std::optional<double> gloc_g;
  std::optional<double> gradual_greyout_g;    ///< Measured on a continuous ramp of 0.1 G/s.
  std::optional<double> straining_greyout_g;  ///< Measured while straining. The others are measured relaxed.
};

struct PilotFit {
  struct Match {
    std::string what;
    double measured_g;
    double model_g;
  };

  models::Person pilot;
  std::vector<Match> matches;
};

/// Fits `pooling` to the relaxed results, so that their errors sum to zero, and then `strain_skill` to the straining
/// one. The rest of the pilot, the suit and the seat are those of `setup`.
/// Throws std::invalid_argument if there is no result, if they are out of order, or if no pilot can match them.
PilotFit fit_pilot(const models::Setup& setup, const Tolerances& measured);

/// Writes TOML comments that show each measured result beside the model's.
std::string to_comments(const PilotFit& fit);

}  // namespace bioconaid::centrifuge
