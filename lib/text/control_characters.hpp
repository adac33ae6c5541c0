#pragma once

#include <string>
#include <string_view>

namespace bioconaid {

/// Puts a space in place of each character of UTF-8 text that a terminal would obey instead of showing it: U+0000 to
/// U+001F, and U+007F to U+009F.
inline std::string without_control_characters(std::string_view text) {
  const auto byte = [text](std::size_t at) { return at < text.size() ? static_cast<unsigned char>(text[at]) : 0; };
  std::string plain;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const bool two_bytes = byte(at) == 0xC2 && byte(at + 1) >= 0x80 && byte(at + 1) <= 0x9F;
    plain += two_bytes || byte(at) < ' ' || byte(at) == 0x7F ? ' ' : text[at];
    if (two_bytes) ++at;
  }
  return plain;
}

}  // namespace bioconaid
