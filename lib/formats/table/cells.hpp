#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace bioconaid::formats {

using Cells = std::vector<std::string_view>;

/// Without the spaces, tabs and no-break spaces around it.
std::string_view trim(std::string_view text);
std::string replace_all(std::string_view text, std::string_view from, std::string_view to);
/// In quotes and cut short, for a message.
std::string quote(std::string_view text);
/// The first few of `names`, each in quotes, for a message.
std::string quote_list(const std::vector<std::string>& names);

/// Splits a line into trimmed cells without their quotes. A space as `separator` stands for any run of blanks.
/// Stops one cell past the limit of columns.
void split_cells(std::string_view line, char separator, Cells& cells);

/// Whether a quoted cell is still open at the end of `line`.
bool ends_inside_quotes(std::string_view line);

/// A finite number as programs write it: the whole of `text`, with a decimal point.
std::optional<double> parse_plain_number(std::string_view text);

/// A finite number as people write it, with '.' or ',' as `decimal` and perhaps with thousands set apart.
std::optional<double> parse_number(std::string_view text, char decimal);

/// Whether a cell says that there is no value: "NaN", "n/a", "#N/A" and the like.
bool marks_missing(std::string_view text);

}  // namespace bioconaid::formats
