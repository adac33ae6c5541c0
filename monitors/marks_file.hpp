#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "monitors/segments.hpp"

namespace bioconaid::monitors {

/// Lines of `time_s,label` or `time_s,duration_s,label`, parted by commas, semicolons, tabs or spaces. A heading may
/// name the columns in another order. A fault throws std::invalid_argument with its line.
[[nodiscard]] std::vector<Mark> parse_marks(std::string_view text, const std::string& name);

/// A mark wherever a column of codes changes, and at its start; its text is the new code.
[[nodiscard]] std::vector<Mark> marks_at_changes(std::span<const double> codes, double rate_hz);

}  // namespace bioconaid::monitors
