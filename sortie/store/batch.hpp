#pragma once

#include <cstdint>
#include <ctime>
#include <map>
#include <string>
#include <vector>

#include "sortie/action.hpp"
#include "sortie/store/recorder.hpp"
#include "sortie/summary.hpp"

namespace bioconaid::sortie {

/// What a sortie's file starts with.
struct Opening {
  std::string id;
  std::time_t started = 0;
  double tick_hz = 0.0;
  models::SettingList settings;
};

struct TickBlock {
  std::int64_t first_tick = 0;
  std::size_t count = 0;
  std::string bytes;
  std::vector<float> extremes;
};

struct SampleRun {
  std::size_t signal = 0;
  double from_s = 0.0;
  double to_s = 0.0;
  std::vector<float> values;
};

/// What one transaction adds to a sortie's file.
struct Batch {
  std::vector<TickBlock> blocks;
  std::vector<Action> actions;
  std::vector<SampleRun> runs;
  std::map<std::string, std::string> metadata;

  std::vector<SignalFormat> signals;  ///< Every signal so far, including those of earlier batches.
  std::size_t first_episode = 0;      ///< The index of `episodes[0]`. The file may hold a shorter version of it.
  std::vector<Episode> episodes;
  Totals totals;
  Losses losses;
  std::int64_t end_tick = 0;
  bool last = false;

  [[nodiscard]] bool empty() const { return blocks.empty() && actions.empty() && runs.empty() && metadata.empty(); }
};

}  // namespace bioconaid::sortie
