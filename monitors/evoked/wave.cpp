#include "monitors/evoked/wave.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace bioconaid::monitors::evoked {
namespace {

Wave subtract(Wave wave, const Wave& other) {
  for (std::size_t index = 0; index < wave.mean_uv.size(); ++index) {
    wave.mean_uv[index] -= other.mean_uv[index];
    wave.deviation_uv[index] = missing;
    wave.error_uv[index] = std::hypot(wave.error_uv[index], other.error_uv[index]);
  }
  wave.sweeps = std::min(wave.sweeps, other.sweeps);
  wave.shift = {};
  wave.difference = true;
  return wave;
}

}  // namespace

std::vector<Wave> differences(std::span<const Wave> waves, const std::string& first, const std::string& second) {
  constexpr std::array names{&Wave::condition, &Wave::lead, &Wave::segment};
  std::vector<Wave> found;
  for (const auto differing : names) {
    for (const Wave& wave : waves) {
      if (wave.*differing != first) continue;
      const auto partner = std::ranges::find_if(waves, [&](const Wave& other) {
        return other.ordinal == wave.ordinal && std::ranges::all_of(names, [&](auto name) {
                 return other.*name == (name == differing ? second : wave.*name);
               });
      });
      if (partner == waves.end()) continue;
      found.push_back(subtract(wave, *partner));
      found.back().*differing += " - " + second;
    }
    if (!found.empty()) break;
  }
  return found;
}

}  // namespace bioconaid::monitors::evoked
