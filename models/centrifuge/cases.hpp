#pragma once

#include <functional>
#include <limits>
#include <optional>
#include <string>
#include <vector>

#include "models/setup.hpp"

namespace bioconaid::centrifuge {

/// The time to a symptom that does not come, or the G that would bring it.
inline constexpr double never = std::numeric_limits<double>::infinity();

struct Band {
  double low;
  double high = never;

  [[nodiscard]] bool holds(double value) const { return value >= low && value <= high; }
};

enum class Basis {
  fitted,     ///< A parameter was chosen with this figure in view.
  predicted,  ///< None was.
};

/// One published figure, and how to measure the same on a model.
struct Case {
  int number;  ///< Figures from one experiment share a number.
  std::string what;
  std::string unit;
  std::string people;
  std::optional<Band> band;  ///< Without one, the model's figure is only reported.
  Basis basis;
  std::string source;
  /// Empty if the model has no such quantity.
  std::function<std::optional<double>(const models::Setup&)> measure;
};

/// The cases with these numbers, or all of them. Throws std::invalid_argument for an unknown number.
std::vector<Case> cases(const std::vector<int>& numbers = {});

}  // namespace bioconaid::centrifuge
