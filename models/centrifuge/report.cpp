#include "models/centrifuge/report.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "models/centrifuge/centrifuge.hpp"

namespace bioconaid::centrifuge {
namespace {

using Row = std::array<std::string, 8>;

std::string band_text(const std::optional<Band>& band) {
  if (!band) return "no band";
  if (band->high == never) return fmt::format("{:.4g} or more", band->low);
  return fmt::format("{:.4g} to {:.4g}", band->low, band->high);
}

std::string figure_text(const Result& result, std::optional<double> figure) {
  const char* verdict = !result.test.band ? "" : result.missed_by(figure) ? " MISS" : " ok";
  if (!figure) return fmt::format("none{}", verdict);
  if (*figure == never) return fmt::format("no limit{}", verdict);
  return fmt::format("{:.{}f}{}", *figure, result.test.unit == "G" ? 2 : 1, verdict);
}

std::string lined_up(std::vector<Row> rows) {
  Row rule;
  for (const Row& row : rows) {
    for (std::size_t i = 0; i < row.size(); ++i) rule[i].resize(std::max(rule[i].size(), row[i].size()), '-');
  }
  rows.insert(rows.begin() + 1, rule);
  std::string text;
  for (const Row& row : rows) {
    for (std::size_t i = 0; i < row.size(); ++i) text += fmt::format("| {:{}} ", row[i], rule[i].size());
    text += "|\n";
  }
  return text;
}

}  // namespace

std::vector<Result> validate(const std::vector<Case>& chosen, const models::Setup& setup) {
  const models::Setup physiological = as_model(relaxed(setup), models::ModelKind::physiological);
  const models::Setup classic = as_model(physiological, models::ModelKind::classic);

  std::vector<Result> results;
  results.reserve(chosen.size());
  for (const Case& test : chosen) results.push_back({test, test.measure(physiological), test.measure(classic)});
  return results;
}

long misses(const std::vector<Result>& results) {
  return std::ranges::count_if(results, [](const Result& result) { return result.missed_by(result.physiological); });
}

std::string to_table(const std::vector<Result>& results) {
  std::vector<Row> rows{{"#", "Case", "People", "Accept", "Physiological", "Classic", "Basis", "Source"}};
  long banded = 0;
  long classic_misses = 0;
  for (const Result& result : results) {
    const Case& test = result.test;
    rows.push_back({std::to_string(test.number), fmt::format("{} ({})", test.what, test.unit), test.people,
                    band_text(test.band), figure_text(result, result.physiological),
                    figure_text(result, result.classic), test.basis == Basis::fitted ? "fitted" : "predicted",
                    test.source});
    if (test.band) ++banded;
    if (result.missed_by(result.classic)) ++classic_misses;
  }
  return lined_up(rows) + fmt::format("\nWithin the band: physiological {0} of {2}, classic {1} of {2}.\n",
                                      banded - misses(results), banded - classic_misses, banded);
}

}  // namespace bioconaid::centrifuge
