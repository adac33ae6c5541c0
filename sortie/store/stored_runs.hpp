#pragma once

#include <cstdint>
#include <vector>

#include "sortie/store/database.hpp"

namespace bioconaid::sortie {

/// A run of samples in a file, as its index describes it.
struct StoredRun {
  std::int64_t id = 0;
  double from_s = 0.0;
  double to_s = 0.0;
  float low = 0.0F;  ///< `low` and `high` are the extremes of the first channel.
  float high = 0.0F;

  [[nodiscard]] double step_s(std::size_t samples) const { return (to_s - from_s) / static_cast<double>(samples); }
};

/// Finds the runs that overlap a period, in the order in which they were recorded.
std::vector<StoredRun> find_runs(Database& database, std::size_t signal, double from_s, double to_s);

/// Returns the samples of a run, with their channels interleaved.
std::vector<float> read_run(Database& database, const StoredRun& run, std::size_t channels);

}  // namespace bioconaid::sortie
