#pragma once

#include <locale>
#include <sstream>
#include <string>

namespace bioconaid::emg {

/// Joins its arguments into one string. The signal path uses only the standard library, so it cannot use fmt.
template <typename... Parts>
std::string message(const Parts&... parts) {
  std::ostringstream text;
  text.imbue(std::locale::classic());
  (text << ... << parts);
  return text.str();
}

}  // namespace bioconaid::emg
