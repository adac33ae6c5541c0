#pragma once

#include <optional>
#include <string>
#include <vector>

#include "lib/dsp/biquad.hpp"
#include "monitors/leads.hpp"

namespace bioconaid::monitors::evoked {

struct Window {
  double from_ms = 0;
  double to_ms = 0;
};

struct Component {
  std::string name;  ///< Starts with N for a negative peak, or P for a positive one.
  Window window;
};

/// The settings that the live monitor and the analysis of a file share. docs/evoked.md has the defaults.
struct Protocol {
  double rate_hz = 0;
  std::vector<Lead> leads;
  std::optional<std::size_t> marker_channel;
  double trigger_level = missing;       ///< If set, a stimulus is the marker rising through this level.
  std::vector<std::string> conditions;  ///< The labels to keep, or empty for all.
  bool pool = false;                    ///< All stimuli are one condition.

  std::size_t before = 0;  ///< The samples of a sweep before the stimulus. `after` counts the rest.
  std::size_t after = 0;
  std::size_t blank = 0;   ///< Samples either side of the stimulus that its artefact spoils.
  std::size_t margin = 0;  ///< Samples at each end in which the filter settles.
  dsp::Sos filter;
  std::string filter_text;
  double reject_uv = 0;

  std::size_t sweeps = 0;  ///< The number of sweeps in each average of the series.
  std::vector<Component> components;
  std::size_t template_first = 0;  ///< The index in a sweep where the template starts.
  std::size_t template_length = 0;
  std::size_t most_shift = 0;

  /// Throws std::invalid_argument, naming the option.
  static Protocol read(const Setup& setup, OptionReader& options);

  [[nodiscard]] double time_ms(double position) const {
    return (position - static_cast<double>(before)) * 1000 / rate_hz;
  }
  [[nodiscard]] double position_of(double time_ms) const {
    return static_cast<double>(before) + time_ms * rate_hz / 1000;
  }
};

}  // namespace bioconaid::monitors::evoked
