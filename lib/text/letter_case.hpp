#pragma once

#include <string>
#include <string_view>

namespace bioconaid {

/// Changes A to Z alone, whatever the locale, so that UTF-8 passes through whole.
[[nodiscard]] inline std::string lower_case(std::string_view text) {
  std::string lower(text);
  for (char& c : lower) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  return lower;
}

}  // namespace bioconaid
