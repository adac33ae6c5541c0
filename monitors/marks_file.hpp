#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "monitors/segments.hpp"

namespace bioconaid::monitors {

/// Reads lines of `time_s,label` or `time_s,duration_s,label`, separated by commas, semicolons, tabs or spaces. A
/// heading may name the columns in another order. A bad line throws std::invalid_argument with its number.
[[nodiscard]] std::vector<Mark> parse_marks(std::string_view text, const std::string& name);

/// Makes a mark at the start of a column of codes and at each change. Its text is the new code.
[[nodiscard]] std::vector<Mark> marks_at_changes(std::span<const double> codes, double rate_hz);

}  // namespace bioconaid::monitors
