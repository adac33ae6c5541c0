#pragma once

#include <fmt/format.h>

#include <functional>
#include <stdexcept>
#include <string>
#include <utility>

namespace bioconaid::monitors {

/// Throws std::invalid_argument, the error for bad input or a bad option.
template <typename... Args>
[[noreturn]] void refuse(fmt::format_string<Args...> message, Args&&... args) {
  throw std::invalid_argument(fmt::format(message, std::forward<Args>(args)...));
}

/// Joins the text that `text_of`, a function or a member, gives for each item.
[[nodiscard]] std::string join(const auto& items, auto text_of, const char* separator = ", ") {
  std::string text;
  const char* before = "";
  for (const auto& item : items) text.append(std::exchange(before, separator)).append(std::invoke(text_of, item));
  return text;
}

}  // namespace bioconaid::monitors
