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
  double straining_s = 0.0;  ///< The time with the level above the threshold, whether or not it gave protection.
};

struct Review {
  Stretch whole;
  std::vector<Stretch> manoeuvres;
  std::vector<Episode> episodes;
};

/// Reads every tick once. If `figure` is given, it adds the ticks to that too.
Review review(const SortieView& view, FlightFigure* figure = nullptr);

/// The same manoeuvre in two reviews. A pointer is null if its review lacks the manoeuvre.
struct ManoeuvrePair {
  const Stretch* first = nullptr;
  const Stretch* second = nullptr;

  [[nodiscard]] const std::string& name() const { return (first != nullptr ? first : second)->name; }
};

/// Pairs by name, ignoring case and spaces. Repeated names pair in order. Manoeuvres only in `second` come last.
std::vector<ManoeuvrePair> pair_manoeuvres(const Review& first, const Review& second);

}  // namespace bioconaid::sortie
