#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace bioconaid::formats {

using Cells = std::vector<std::string_view>;

/// Removes spaces, tabs and no-break spaces from both ends.
std::string_view trim(std::string_view text);
std::string replace_all(std::string_view text, std::string_view from, std::string_view to);
/// Puts `text` in quotes for a message, and shortens it if it is long.
std::string quote(std::string_view text);
/// The first few of `names`, each in quotes, for a message.
std::string quote_list(const std::vector<std::string>& names);

/// Splits a line into trimmed cells without their quotes. A space as `separator` stands for any run of blanks.
/// Stops one cell past the limit of columns.
void split_cells(std::string_view line, char separator, Cells& cells);

/// Whether a quoted cell is still open at the end of `line`.
bool ends_inside_quotes(std::string_view line);

/// Reads the whole of `text` as a finite number with a decimal point.
std::optional<double> parse_plain_number(std::string_view text);

/// Reads a finite number that may have thousands separators. `decimal` is '.' or ','.
std::optional<double> parse_number(std::string_view text, char decimal);

/// Whether a cell says that there is no value: "NaN", "n/a", "#N/A" and the like.
bool marks_missing(std::string_view text);

}  // namespace bioconaid::formats
