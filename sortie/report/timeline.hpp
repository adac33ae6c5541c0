#pragma once

#include <string>
#include <vector>

#include "sortie/report/sortie_view.hpp"

namespace bioconaid::sortie {

/// The lowest and highest value at each point of a timeline; NaN where nothing was recorded.
struct Envelope {
  std::string name;
  std::vector<float> low;
  std::vector<float> high;
};

struct Timeline {
  std::vector<double> time_s;    ///< The start of the period that each point covers. These are evenly spaced.
  std::vector<Envelope> series;  ///< The main quantities, then each signal's first channel. None is empty.

  /// Null if there is no such series.
  [[nodiscard]] const Envelope* find(const std::string& name) const;
};

/// Reduces a period to at most `most_points` points, without losing any extreme. In a long period an extreme may move
/// to a neighbouring point, because the file's overview is read instead of its ticks.
Timeline timeline(const SortieView& view, double from_s, double to_s, std::size_t most_points);

}  // namespace bioconaid::sortie
