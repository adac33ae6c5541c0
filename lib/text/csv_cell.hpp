#pragma once

#include <string>
#include <string_view>

namespace bioconaid {

/// Returns `text` as one cell of a CSV file. It is put in quotes if it contains a comma, a quote or a line end.
[[nodiscard]] inline std::string csv_cell(std::string_view text) {
  if (text.find_first_of(",\"\r\n") == std::string_view::npos) return std::string(text);
  std::string cell = "\"";
  for (const char c : text) cell.append(c == '"' ? 2 : 1, c);
  return cell + '"';
}

}  // namespace bioconaid
