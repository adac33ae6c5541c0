#pragma once

#include <string>
#include <vector>

#include "sortie/report/flight_figure.hpp"
#include "sortie/report/sortie_view.hpp"

namespace bioconaid::sortie {

/// A whole sortie, or a manoeuvre: the stretch from one mark to the next.
struct Stretch {
  std::string name;
  double from_s = 0.0;
  Totals totals;
  double emg_feedback_share = 1.0;
  double straining_s = 0.0;  ///< With the level above the threshold, credited or not.
};

struct Review {
  Stretch whole;
  std::vector<Stretch> manoeuvres;
  std::vector<Episode> episodes;
};

/// Goes through every tick once, and feeds `figure` on the way if there is one.
Review review(const SortieView& view, FlightFigure* figure = nullptr);

/// A manoeuvre in two reviews; null on the side that lacks it.
struct ManoeuvrePair {
  const Stretch* first = nullptr;
  const Stretch* second = nullptr;

  [[nodiscard]] const std::string& name() const { return (first != nullptr ? first : second)->name; }
};

/// Pairs by name, whatever its case and spacing, and repeats in their order. Those of `second` alone come last.
std::vector<ManoeuvrePair> pair_manoeuvres(const Review& first, const Review& second);

}  // namespace bioconaid::sortie
