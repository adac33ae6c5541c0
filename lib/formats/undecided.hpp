#pragma once

#include <stdexcept>
#include <string>

namespace bioconaid::formats {

/// Bad input of a mild kind: the file may be sound, but it cannot be read as asked until the user supplies something.
struct Undecided : std::invalid_argument {
  enum class Missing { g_column, rate, aircraft };

  Undecided(Missing what, const std::string& place, const std::string& message)
      : std::invalid_argument(place + ": " + message), missing(what) {}

  Missing missing;
};

}  // namespace bioconaid::formats
