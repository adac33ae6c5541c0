#pragma once

#include <string>
#include <vector>

#include "lib/formats/table/column.hpp"

namespace bioconaid::formats {

struct TextLine {
  std::string text;
  std::size_t number = 0;
  bool unterminated = false;
};

/// How a table is arranged in a text.
struct Layout {
  char separator = ',';
  std::size_t first_row = 0;  ///< An index into the given lines, or their count if none holds numbers.
  std::vector<Column> columns;
  std::vector<std::string> header_lines;  ///< The names and the units, if there are any.
};

/// Finds the separator, the header and the first row among the first lines of a text, which hold no blank line.
/// `decimal` is '.', ',' or 0 for unknown.
Layout find_layout(const std::vector<TextLine>& lines, char decimal, const std::string& file_name);

bool is_comment(std::string_view line);

/// A number with either decimal mark.
bool looks_like_number(std::string_view cell);

}  // namespace bioconaid::formats
