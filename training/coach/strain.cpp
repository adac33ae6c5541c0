#include "training/coach/strain.hpp"

#include <algorithm>
#include <array>
#include <utility>

namespace bioconaid::coach {

std::string_view words(Cue cue) {
  static constexpr std::array all{"", "good", "late", "weak", "breath held", "too fast", "slow breath", "no strain"};
  return all.at(static_cast<std::size_t>(cue));
}

Strain scored(Strain strain) {
  if (strain.effort <= 0.0) {
    strain.score = 0.0;
    strain.cue = Cue::no_strain;
    return strain;
  }
  // These are teaching conventions, not measurements: a light strain is enough at 4 G, and 8 G needs a hard one.
  const double effort_due = std::clamp((strain.peak_gz - 3.0) / 6.0, 0.2, 0.8);
  constexpr double forgiven_lateness_s = 0.3;
  const double lateness_s = -strain.lead_s.value_or(0.0);
  const double cycle_s = strain.cycle_s.value_or(shortest_cycle_s);
  const double exchange_s = strain.exchange_s.value_or(0.0);
  // If a slow breath made the cycle long, only the slow breath counts as a fault.
  const double held_s = exchange_s > longest_exchange_s ? cycle_s - exchange_s : cycle_s;

  // Any fault costs at least a fifth of the score, so that a flawed strain never scores like a good one.
  const auto kept = [](double share) { return share >= 1.0 ? 1.0 : 0.8 * std::max(share, 0.0); };
  const std::array<std::pair<double, Cue>, 5> faults{{
      {kept(strain.effort / effort_due), Cue::weak},
      {kept(1.0 - (lateness_s - forgiven_lateness_s) / 4.0), Cue::late},
      {kept(longest_cycle_s / std::max(held_s, 1e-3)), Cue::breath_held},
      {kept(cycle_s / shortest_cycle_s), Cue::too_fast},
      {kept(longest_exchange_s / std::max(exchange_s, 1e-3)), Cue::slow_breath},
  }};
  strain.score = 100.0;
  for (const auto& [share, cue] : faults) strain.score *= share;
  const auto& [worst_share, worst_cue] = *std::ranges::min_element(faults);
  strain.cue = worst_share < 1.0 ? worst_cue : Cue::good;
  return strain;
}

}  // namespace bioconaid::coach
