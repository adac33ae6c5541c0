#pragma once

#include <span>

#include "monitors/evoked/wave.hpp"
#include "monitors/result.hpp"

namespace bioconaid::monitors::evoked {

/// Adds the tables "peaks", "conduction" and "waves".
void add_superaverage_tables(std::span<const Wave> waves, const Protocol& protocol, Result& result);

/// Adds the tables "shifts", "series" and "series_waves".
void add_series_tables(std::span<const Wave> superaverages, std::span<const Wave> series, const Protocol& protocol,
                       Result& result);

}  // namespace bioconaid::monitors::evoked
