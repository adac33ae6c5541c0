#pragma once

#include "monitors/reg/findings.hpp"
#include "monitors/reg/volume.hpp"

namespace bioconaid::monitors::reg {

/// "pulses", "changes", "strains", and the detail tables "steps", "waves", "spectra" and "baseline".
void add_tables(const Findings& findings, const Input& input, Result& result);

/// "volumes", if the impedance is in ohms. `resting_ohm` may be `missing`.
void add_volumes(const Findings& findings, const HeadModel& head, double resting_ohm, Result& result);

}  // namespace bioconaid::monitors::reg
