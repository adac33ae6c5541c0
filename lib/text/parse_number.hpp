#pragma once

#include <charconv>
#include <cmath>
#include <optional>
#include <string_view>

namespace bioconaid {

/// Reads the whole text as a finite number, in any locale. Returns nothing if it is not one, or does not fit the type.
template <typename Number>
[[nodiscard]] std::optional<Number> parse_number(std::string_view text) {
  Number number{};
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  if (error != std::errc{} || end != text.data() + text.size() || !std::isfinite(number)) return std::nullopt;
  return number;
}

}  // namespace bioconaid
