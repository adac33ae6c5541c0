#pragma once

#include <ctime>
#include <string>
#include <string_view>

namespace bioconaid::sortie {

/// UTF-8 text of at most so many bytes, not cut within a character.
std::string clipped(std::string_view text, std::size_t most_bytes);

/// Lower-case ASCII letters and digits, with a hyphen for each run of anything else: safe in any file name.
std::string slug(std::string_view text, std::size_t most_bytes);

/// `format` is strftime's.
std::string utc_text(std::time_t time, const char* format = "%FT%TZ");

}  // namespace bioconaid::sortie
