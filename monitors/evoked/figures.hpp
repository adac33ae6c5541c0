#pragma once

#include <span>

#include "lib/plot/figure.hpp"
#include "monitors/evoked/wave.hpp"
#include "monitors/input.hpp"

namespace bioconaid::monitors::evoked {

/// Draws a wave against the time from the stimulus, with at most `max_points` points.
[[nodiscard]] plot::Series wave_line(std::string label, std::span<const double> wave_uv, const Protocol& protocol,
                                     std::size_t max_points = 4000);

/// Draws a panel for each lead's superaverages (the means of all sweeps of a segment), and one for its differences.
[[nodiscard]] plot::Figure draw_waves(const Input& input, std::span<const Wave> waves, const Protocol& protocol);

/// Draws the latency offset plot of Matson 1990, figure 11, below a panel of G.
[[nodiscard]] plot::Figure draw_shifts(const Input& input, std::span<const Segment> segments,
                                       std::span<const Wave> series);

}  // namespace bioconaid::monitors::evoked
