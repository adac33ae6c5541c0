#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "monitors/segments.hpp"

namespace bioconaid::monitors {

/// Lines of `time_s,label` or `time_s,duration_s,label`, parted by commas, semicolons, tabs or spaces, under an
/// optional heading. Blank lines and those that start with # are skipped. A fault throws std::invalid_argument with its
/// line.
[[nodiscard]] std::vector<Mark> parse_marks(std::string_view text, const std::string& name);

}  // namespace bioconaid::monitors
