#include "sortie/report/report.hpp"

#include <fmt/core.h>

#include <span>

#include "sortie/report/report_sections.hpp"
#include "sortie/text.hpp"

namespace bioconaid::sortie {

std::span<const std::pair<std::string_view, std::string_view>> report_style();

namespace {

struct ReviewedSortie {
  explicit ReviewedSortie(const SortieView& of) : view(of), found(review(of, &figure)) {}

  const SortieView& view;
  FlightFigure figure;
  Review found;
};

Html body_of(const ReviewedSortie& sortie) {
  const Reader& reader = sortie.view.reader;
  Html body = sections::notices(sortie.view) + sections::headline_figures(sortie.found) +
              sections::flight(sortie.view, sortie.figure);
  if (sortie.view.what_if) return body + sections::episodes(sortie.found);
  return body + sections::manoeuvres(sortie.found) + sections::episodes(sortie.found) + sections::straining(reader) +
         sections::answers(reader) + sections::log(reader) + sections::setup(reader);
}

std::string page(const Html& title, const Html& body) {
  return fmt::format(
      "<!doctype html>\n<html lang='en'>\n<head>\n<meta charset='utf-8'>\n"
      "<meta http-equiv='Content-Security-Policy' content=\"default-src 'none'; style-src 'unsafe-inline'\">\n"
      "<meta name='viewport' content='width=device-width, initial-scale=1'>\n"
      "<title>{}</title>\n<style>\n{}</style>\n</head>\n<body>\n<main>\n{}\n</main>\n"
      "<footer>PV is the protection variable: blood pressure at eye level. Field is the half-angle of vision. "
      "All are the model's estimates, also where the instructor had the effect off. "
      "bioconaid is a training aid, not a medical device.</footer>\n</body>\n</html>\n",
      title.markup(), report_style().front().second, body.markup());
}

}  // namespace

std::string report(const SortieView& view) {
  const Header& header = view.reader.header();
  std::string details = utc_text(header.started, "%F %R UTC");
  if (const std::string cockpit = header.about(keys::cockpit); !cockpit.empty()) details += " · " + cockpit;
  const Html heading = element("p class='kicker'", "Sortie debrief") + element("h1", title_of(header)) +
                       element("p class='aside'", view.what_if ? view.label() : details);
  return page("Debrief: " + view.label(), element("header", heading) + body_of(ReviewedSortie(view)));
}

std::string report(const SortieView& first, const SortieView& second) {
  const ReviewedSortie a(first);
  const ReviewedSortie b(second);
  const Html name_a = sections::side_a() + first.label();
  const Html name_b = sections::side_b() + second.label();
  const Html heading = element("p class='kicker'", "Sortie debrief") + element("h1", "Comparison") +
                       element("p", name_a) + element("p", name_b);
  return page("Comparison: " + first.label() + " and " + second.label(),
              element("header", heading) + sections::figure(a.figure.overlaid(b.figure, "Both flights")) +
                  sections::compared_totals(a.found, b.found) + sections::compared_manoeuvres(a.found, b.found) +
                  element("h2", name_a) + body_of(a) + element("h2", name_b) + body_of(b));
}

}  // namespace bioconaid::sortie
