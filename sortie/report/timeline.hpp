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
  std::vector<double> time_s;    ///< Evenly spaced: where each point's stretch starts.
  std::vector<Envelope> series;  ///< The main quantities, then the first channel of each sampled signal; none empty.

  /// Null if there is no such series.
  [[nodiscard]] const Envelope* find(const std::string& name) const;
};

/// A stretch in at most so many points. No extreme is lost; in a long stretch one may move to the point next to its
/// own, since the file's overview is read in place of its ticks.
Timeline timeline(const SortieView& view, double from_s, double to_s, std::size_t most_points);

}  // namespace bioconaid::sortie
