#pragma once

#include "monitors/input.hpp"
#include "monitors/reg/monitor.hpp"
#include "monitors/reg/volume.hpp"

namespace bioconaid::monitors::reg {

/// The averaged pulse over a stretch of time.
struct AveragedSegment {
  Segment when;
  double into_s = 0.0;  ///< How far into its segment it starts.
  Average average;
  Pulse pulse;
};

/// What is measured in a whole recording, before it is laid out as tables and figures.
struct Findings {
  std::string unit;
  std::string baseline_unit;
  bool derivative = false;
  double polarity = 1.0;
  AveragedSegment reference;
  std::vector<AveragedSegment> segments;
  std::vector<AveragedSegment> steps;  ///< Each segment, cut into steps of `step_s`.
  Baseline baseline;
  std::vector<Strain> strains;
};

/// The baseline with its strains, the pulse's measures and G, over time.
[[nodiscard]] plot::Figure time_figure(const Findings& findings, const Input& input);
/// The averaged pulse of the reference and of the first segments, with the waves found.
[[nodiscard]] plot::Figure pulse_figure(const Findings& findings);

/// Adds the tables "pulses", "changes" and "strains", and the detail tables "steps", "waves", "spectra" and "baseline".
void add_tables(const Findings& findings, const Input& input, Result& result);

/// Adds the table "volumes" if the impedance is in ohms. `resting_ohm` may be `missing`.
void add_volumes(const Findings& findings, const HeadModel& head, double resting_ohm, Result& result);

}  // namespace bioconaid::monitors::reg
