#pragma once

#include <fmt/core.h>

#include <stdexcept>
#include <string>
#include <string_view>

namespace bioconaid::formats {

/// Throws the error for bad input. `place` is a file's name, perhaps with a line number.
template <typename... Args>
[[noreturn]] void refuse(std::string_view place, fmt::format_string<Args...> message, Args&&... args) {
  throw std::invalid_argument(std::string(place) + ": " + fmt::format(message, std::forward<Args>(args)...));
}

/// The file may be valid, but it cannot be read until the user chooses a G column, a rate or an aircraft.
struct ChoiceNeeded : std::invalid_argument {
  enum class Missing { g_column, rate, aircraft };

  ChoiceNeeded(Missing what, const std::string& place, const std::string& message)
      : std::invalid_argument(place + ": " + message), missing(what) {}

  Missing missing;
};

}  // namespace bioconaid::formats
