#include "sortie/text.hpp"

#include <fmt/chrono.h>

#include <array>

#include "lib/text/letter_case.hpp"

namespace bioconaid::sortie {

std::string clipped(std::string_view text, std::size_t most_bytes) {
  if (text.size() <= most_bytes) return std::string(text);
  while (most_bytes > 0 && (text[most_bytes] & 0xC0) == 0x80) --most_bytes;
  return std::string(text.substr(0, most_bytes));
}

std::string slug(std::string_view text, std::size_t most_bytes) {
  std::string safe;
  for (const char letter : lower_case(text)) {
    if (safe.size() == most_bytes) break;
    if ((letter >= 'a' && letter <= 'z') || (letter >= '0' && letter <= '9')) {
      safe += letter;
    } else if (!safe.empty() && safe.back() != '-') {
      safe += '-';
    }
  }
  if (safe.ends_with('-')) safe.pop_back();
  return safe;
}

std::string utc_text(std::time_t time, const char* format) {
  const std::tm parts = fmt::gmtime(time);
  std::array<char, 64> text{};
  return {text.data(), std::strftime(text.data(), text.size(), format, &parts)};
}

}  // namespace bioconaid::sortie
