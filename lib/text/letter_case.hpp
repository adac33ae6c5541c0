#pragma once

#include <string>
#include <string_view>

namespace bioconaid {

/// Changes only A to Z, whatever the locale, so that UTF-8 text stays valid.
[[nodiscard]] inline std::string lower_case(std::string_view text) {
  std::string lower(text);
  for (char& c : lower) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  return lower;
}

/// Returns `text` in lower case, with a space in place of each of `separators`, so that it can be split into words.
[[nodiscard]] inline std::string lower_case_words(std::string_view text, std::string_view separators) {
  std::string words = lower_case(text);
  for (char& c : words) c = separators.find(c) == std::string_view::npos ? c : ' ';
  return words;
}

}  // namespace bioconaid
