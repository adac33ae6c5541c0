#pragma once

#include <optional>
#include <string_view>

namespace bioconaid::coach {

/// A cycle outside these, or a longer exchange of air, is a fault (Lyons et al. 1997).
inline constexpr double shortest_cycle_s = 2.0;
inline constexpr double longest_cycle_s = 4.0;
inline constexpr double longest_exchange_s = 1.0;

enum class Cue { none, good, late, weak, breath_held, too_fast, slow_breath, no_strain };

/// The words for the pilot; empty for `none`.
std::string_view words(Cue cue);

/// One strain, from its start to the end of the breath that follows it.
struct Strain {
  double start_s = 0.0;
  double effort = 0.0;  ///< 0 at the threshold, 1 at full effort.
  double peak_gz = 1.0;
  std::optional<double> lead_s;  ///< How long before the G onset it began. Only a pull's first strain has this.
  std::optional<double> cycle_s;
  std::optional<double> exchange_s;
  double score = 0.0;  ///< 0 to 100.
  Cue cue = Cue::none;
};

/// Fills in the score and the cue. Each fault takes a share of the score, and the worst fault becomes the cue.
Strain scored(Strain strain);

}  // namespace bioconaid::coach
