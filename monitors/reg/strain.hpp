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

/// Removes the pulse by subtracting from each cycle the median of the cycles around it. A filter cannot do this, since
/// the waves of a strain have the same frequencies as the pulse.
void subtract_pulses(std::span<const Cycle> cycles, Baseline& baseline);

/// One exchange of breath in the straining manoeuvre (Shender 1989, figure 37).
struct Strain {
  double time_s = 0.0;        ///< The time of wave I, the quick breath out.
  double peak_s = 0.0;        ///< The time of wave III.
  double amplitude = 0.0;     ///< From the bottom of II to the top of III.
  double duration_s = 0.0;    ///< From the top of I to the end of III. About 0.5 s is ideal.
  double period_s = missing;  ///< The time since the previous wave I. About 3 s is ideal.
  double held_level = 0.0;    ///< The baseline in the IV wave, while the breath is held.
};

/// Finds each peak, trough and higher peak within 1.5 s that are followed by a fall to a steady level.
[[nodiscard]] std::vector<Strain> find_strains(const Baseline& baseline, double polarity, double least_amplitude);

}  // namespace bioconaid::monitors::reg
