#pragma once

#include <functional>
#include <limits>
#include <optional>
#include <string>
#include <vector>

#include "models/setup.hpp"

namespace bioconaid::centrifuge {

/// Stands for the time, or the G, of a symptom that never comes.
inline constexpr double never = std::numeric_limits<double>::infinity();

struct Band {
  double low;
  double high = never;

  [[nodiscard]] bool holds(double value) const { return value >= low && value <= high; }
};

enum class Basis {
  fitted,     ///< A parameter of the model was chosen to match this figure.
  predicted,  ///< No parameter was chosen to match this figure.
};

/// One published figure, and how to measure the same quantity on a model.
struct Case {
  int number;  ///< Figures from one experiment share a number.
  std::string what;
  std::string unit;
  std::string people;
  std::optional<Band> band;  ///< The accepted range. Without one, the model's figure is only reported.
  Basis basis;
  std::string source;
  /// Returns nothing if the model has no such quantity.
  std::function<std::optional<double>(const models::Setup&)> measure;
};

/// The cases with these numbers, or all of them. Throws std::invalid_argument for an unknown number.
std::vector<Case> cases(const std::vector<int>& numbers = {});

}  // namespace bioconaid::centrifuge
