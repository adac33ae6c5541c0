#pragma once

#include <ctime>
#include <string>
#include <string_view>

namespace bioconaid::sortie {

/// Shortens UTF-8 text to at most `most_bytes`, without cutting a character in two.
std::string clipped(std::string_view text, std::size_t most_bytes);

/// Makes text safe for a file name: lower-case ASCII letters and digits, with a hyphen for each run of anything else.
std::string slug(std::string_view text, std::size_t most_bytes);

/// Formats a time in UTC. `format` uses the codes of strftime.
std::string utc_text(std::time_t time, const char* format = "%FT%TZ");

}  // namespace bioconaid::sortie
