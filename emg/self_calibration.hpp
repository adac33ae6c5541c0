#pragma once

#include "emg/calibrator.hpp"

namespace bioconaid::emg {

/// Finds rest and strain in a recording that does not say where they are. Any channel, or all, may be left out.
[[nodiscard]] CalibrationResult self_calibrate(std::span<const double> values, Format format);

}  // namespace bioconaid::emg
