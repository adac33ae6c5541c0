#pragma once

#include <optional>
#include <string>
#include <vector>

#include "models/centrifuge/cases.hpp"

namespace bioconaid::centrifuge {

struct Result {
  Case test;
  std::optional<double> physiological;
  std::optional<double> classic;

  /// Whether a model's figure is outside the band, or missing where there is one.
  [[nodiscard]] bool missed_by(std::optional<double> figure) const {
    return test.band && !(figure && test.band->holds(*figure));
  }
};

/// Runs the cases on both models. Each case decides the suit, the strain and the seat; the rest comes from `setup`.
std::vector<Result> validate(const std::vector<Case>& chosen, const models::Setup& setup);

/// How many figures the physiological model misses.
long misses(const std::vector<Result>& results);

/// A Markdown table that also lines up in a terminal, and a line of totals.
std::string to_table(const std::vector<Result>& results);

}  // namespace bioconaid::centrifuge
