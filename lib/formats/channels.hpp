#pragma once

#include <string>
#include <vector>

#include "lib/formats/signal.hpp"

namespace bioconaid::formats {

/// What a file offers, before any samples are read.
struct ChannelDescription {
  std::string name;
  std::string unit;
  std::string alias;  ///< Another name that picks it.
  bool is_signal = true;
  int bits = 0;
};

/// The indices of the channels wanted. Adds a signal without samples to `recording` for each, and lists the others.
std::vector<std::size_t> choose_channels(const std::vector<ChannelDescription>& channels, const SignalOptions& options,
                                         const std::string& file_name, Recording& recording);

/// Refuses a --rate-hz that contradicts a format which always states its rates.
void check_stated_rate(const Recording& recording, const SignalOptions& options, const std::string& file_name);

/// Refuses a recording of more samples than the limit.
void check_sample_count(double samples, const std::string& file_name);

/// The same where `present` samples would become `spanned` once their gaps are filled.
void check_gap_filling(double present, double spanned, const std::string& file_name);

/// Refuses a recording of more annotations than the limit.
void add_annotation(Recording& recording, Annotation annotation, const std::string& file_name);

/// Replaces NaN samples by straight lines, and adds a "gap" annotation for each run and a note for all.
void fill_gaps(Recording& recording, const std::string& file_name);

}  // namespace bioconaid::formats
