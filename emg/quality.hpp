#pragma once

#include <array>
#include <cstdint>
#include <string_view>

namespace bioconaid::emg {

/// Straining protects the pilot only while the quality is `good`.
enum class Quality : std::uint8_t {
  good,
  uncalibrated,  ///< No rest and strain are known for the channel.
  settling,      ///< The first quarter second, while the filters adapt to offset and hum.
  flat,          ///< No signal: a lead is off, or the amplifier is off or at its rail.
  clipped,       ///< The peaks are cut off: the gain is too high.
  mains,         ///< More hum than the notch filters can remove, usually from a loose electrode.
  artefact,      ///< Far more than a maximal strain, as from a knocked electrode; or values that are not numbers.
  stale,         ///< No samples have arrived lately.
};

[[nodiscard]] constexpr std::string_view name(Quality quality) {
  constexpr std::array names{"good", "uncalibrated", "settling", "flat", "clipped", "mains", "artefact", "stale"};
  static_assert(names.size() == static_cast<std::size_t>(Quality::stale) + 1);
  return static_cast<std::size_t>(quality) < names.size() ? names[static_cast<std::size_t>(quality)] : "unknown";
}

}  // namespace bioconaid::emg
