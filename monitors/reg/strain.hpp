#pragma once

#include <span>

#include "monitors/reg/cycle.hpp"

namespace bioconaid::monitors::reg {

/// The baseline impedance, evenly sampled. A lost sample is NaN.
struct Baseline {
  double start_s = 0.0;
  double step_s = 0.02;
  std::vector<double> values;

  [[nodiscard]] double time_s(std::size_t index) const { return start_s + static_cast<double>(index) * step_s; }
};

/// Takes the pulse out. A strain's waves are as quick as the pulse, so no filter parts them; this subtracts from each
/// cycle the median of the cycles around it.
void subtract_pulses(std::span<const Cycle> cycles, Baseline& baseline);

/// One exchange of breath in the straining manoeuvre (Shender 1989, figure 37).
struct Strain {
  double time_s = 0.0;        ///< Of the I wave, the quick breath out.
  double peak_s = 0.0;        ///< Of the III wave.
  double amplitude = 0.0;     ///< From the bottom of II to the top of III.
  double duration_s = 0.0;    ///< From the top of I to the end of III. About 0.5 s is ideal.
  double period_s = missing;  ///< From the I wave before. About 3 s is ideal.
  double held_level = 0.0;    ///< The baseline in the IV wave, while the breath is held.
};

/// A peak, a trough and a higher peak within 1.5 s, and then a fall to a steady level.
[[nodiscard]] std::vector<Strain> find_strains(const Baseline& baseline, double polarity, double least_amplitude);

}  // namespace bioconaid::monitors::reg
