#pragma once

#include "sortie/report/html.hpp"
#include "sortie/report/review.hpp"

/// The sections of a report. A section that has nothing to show is empty.
namespace bioconaid::sortie::sections {

/// Warns that the sortie is unfinished, incomplete or a rerun.
Html notices(const SortieView& view);
Html headline_figures(const Review& review);
Html flight(const SortieView& view, const FlightFigure& figure);
Html manoeuvres(const Review& review);
Html episodes(const Review& review);
Html straining(const Reader& reader);
Html answers(const Reader& reader);
Html log(const Reader& reader);
Html setup(const Reader& reader);

Html side_a();
Html side_b();
Html compared_totals(const Review& first, const Review& second);
Html compared_manoeuvres(const Review& first, const Review& second);
Html figure(const plot::Figure& figure);

}  // namespace bioconaid::sortie::sections
