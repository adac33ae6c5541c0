#pragma once

#include <array>
#include <charconv>
#include <string>

namespace bioconaid {

/// The shortest text that reads back as exactly the same number, in any locale.
inline std::string to_text(double value) {
  std::array<char, 32> text{};
  return {text.data(), std::to_chars(text.data(), text.data() + text.size(), value).ptr};
}

}  // namespace bioconaid
