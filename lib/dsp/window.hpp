#pragma once

#include <cstddef>
#include <span>
#include <vector>

namespace bioconaid::dsp {

enum class Window { rectangular, hann, hamming };

/// Makes a periodic window, as scipy.signal.get_window does, so its peak is at length / 2.
[[nodiscard]] std::vector<double> make_window(Window window, std::size_t length);

enum class Detrend { mean, linear };

/// Subtracts the mean, or the least-squares line.
void detrend(std::span<double> values, Detrend kind);

}  // namespace bioconaid::dsp
