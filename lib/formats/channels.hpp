#pragma once

#include <string>
#include <vector>

#include "lib/formats/signal.hpp"

namespace bioconaid::formats {

/// Describes a channel of a file, before any samples are read.
struct ChannelDescription {
  std::string name;
  std::string unit;
  std::string alias;  ///< Another name by which the user can choose it.
  bool is_signal = true;
  int bits = 0;
};

/// Returns the indices of the wanted channels, and adds an empty signal for each to `recording`. Also fills in
/// `recording.other_channels`.
std::vector<std::size_t> choose_channels(const std::vector<ChannelDescription>& channels, const SignalOptions& options,
                                         const std::string& file_name, Recording& recording);

/// Refuses a --rate-hz that contradicts a format which always states its rates.
void check_stated_rate(const Recording& recording, const SignalOptions& options, const std::string& file_name);

/// Refuses a recording of more samples than the limit.
void check_sample_count(double samples, const std::string& file_name);

/// Refuses a recording whose gaps need too many samples to fill. `spanned` is the count with the gaps filled.
void check_gap_filling(double present, double spanned, const std::string& file_name);

/// Adds an annotation. Refuses a recording that has more annotations than the limit.
void add_annotation(Recording& recording, Annotation annotation, const std::string& file_name);

/// Replaces NaN samples by straight lines, and adds a "gap" annotation for each run and a note for all.
void fill_gaps(Recording& recording, const std::string& file_name);

}  // namespace bioconaid::formats
