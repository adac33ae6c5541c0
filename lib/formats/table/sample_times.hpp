#pragma once

#include <string>
#include <vector>

#include "lib/formats/signal.hpp"

namespace bioconaid::formats {

/// Finds the rate of a table's signals from the time of each row, and spaces the samples evenly.
///
/// Stamps that only jitter about a steady clock leave the samples untouched. Gaps become NaN samples. Rows that are
/// truly uneven are resampled. `is_marker` tells for each signal whether it holds codes, which are never interpolated.
void space_evenly(Recording& recording, const std::vector<double>& times_s, const std::vector<bool>& is_marker,
                  const std::string& file_name);

}  // namespace bioconaid::formats
