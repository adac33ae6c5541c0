#pragma once

#include <locale>
#include <sstream>
#include <string>

namespace bioconaid::emg {

/// Its arguments as one text. The signal path depends on the standard library alone, hence not on fmt.
template <typename... Parts>
std::string message(const Parts&... parts) {
  std::ostringstream text;
  text.imbue(std::locale::classic());
  (text << ... << parts);
  return text.str();
}

}  // namespace bioconaid::emg
