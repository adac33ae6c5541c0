#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include <cmath>

#include "lib/text/parse_number.hpp"
#include "monitors/result.hpp"

namespace bioconaid::monitors {
namespace {

nlohmann::ordered_json json_cell(const Cell& cell) {
  if (const auto* text = std::get_if<std::string>(&cell.value)) return *text;
  const double number = std::get<double>(cell.value);
  if (!std::isfinite(number)) return nullptr;
  if (number == std::trunc(number) && std::abs(number) < 1e15) return static_cast<std::int64_t>(number);
  return parse_number<double>(fmt::format("{:.10g}", number)).value_or(number);
}

}  // namespace

std::string to_json(const Result& result) {
  using Json = nlohmann::ordered_json;
  Json tables = Json::object();
  for (const Table& table : result.tables) {
    Json units = Json::object();
    for (const Column& column : table.columns) {
      if (!column.unit.empty()) units[column.name] = column.unit;
    }
    Json rows = Json::array();
    for (const auto& cells : table.rows) {
      Json& row = rows.emplace_back();
      for (std::size_t index = 0; index < cells.size(); ++index) {
        row[table.columns.at(index).name] = json_cell(cells[index]);
      }
    }
    tables[table.name] = {{"title", table.title}, {"units", std::move(units)}, {"rows", std::move(rows)}};
  }
  const Json all{
      {"title", result.title}, {"notes", result.notes}, {"warnings", result.warnings}, {"tables", std::move(tables)}};
  return all.dump(1, ' ', false, Json::error_handler_t::replace) + '\n';
}

}  // namespace bioconaid::monitors
