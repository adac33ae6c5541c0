#include "sortie/report/report.hpp"

#include <fmt/core.h>

#include <span>

#include "sortie/report/report_sections.hpp"
#include "sortie/text.hpp"

namespace bioconaid::sortie {

std::span<const std::pair<std::string_view, std::string_view>> report_style();

namespace {

struct Studied {
  explicit Studied(const Take& of) : take(of), found(review(of, &figure)) {}

  const Take& take;
  FlightFigure figure;
  Review found;
};

Html body_of(const Studied& sortie) {
  const Reader& reader = sortie.take.reader;
  Html body = sections::notices(sortie.take) + sections::headline_figures(sortie.found) +
              sections::flight(sortie.take, sortie.figure);
  if (sortie.take.what_if) return body + sections::episodes(sortie.found);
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

std::string report(const Take& take) {
  const Header& header = take.reader.header();
  std::string details = utc_text(header.started, "%F %R UTC");
  if (const std::string cockpit = header.about(keys::cockpit); !cockpit.empty()) details += " · " + cockpit;
  const Html heading = element("p class='kicker'", "Sortie debrief") + element("h1", title_of(header)) +
                       element("p class='aside'", take.what_if ? take.label() : details);
  return page("Debrief: " + take.label(), element("header", heading) + body_of(Studied(take)));
}

std::string report(const Take& first, const Take& second) {
  const Studied a(first);
  const Studied b(second);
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
