#include "models/reply.hpp"

#include <algorithm>
#include <array>

namespace bioconaid::models {

std::string_view name(Status status) {
  static constexpr std::array names{"ok",     "waiting",      "stale_input", "off",
                                    "paused", "outside_view", "server_lost", "doubtful_input"};
  return names.at(static_cast<std::size_t>(status));
}

double strength_after_silence(double silent_s) { return std::clamp(1.0 - (silent_s - silence_s) / fade_s, 0.0, 1.0); }

}  // namespace bioconaid::models
