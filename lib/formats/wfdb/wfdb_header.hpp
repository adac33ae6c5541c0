#pragma once

#include <optional>
#include <string>
#include <vector>

#include "lib/formats/channels.hpp"

namespace bioconaid::formats {

struct WfdbSignal {
  ChannelDescription channel;
  std::string file;
  int format = 0;
  std::size_t per_frame = 1;
  std::size_t skew_frames = 0;
  std::size_t byte_offset = 0;
  double gain = 200;  ///< Converter counts per physical unit.
  double baseline = 0;
  double first_value = 0;
  std::optional<double> checksum;
};

struct WfdbHeader {
  double frame_rate_hz = 250;  ///< The record's annotations count time in these frames too.
  std::size_t frames = 0;      ///< 0 if unknown.
  bool segmented = false;
  std::vector<WfdbSignal> signals;
};

WfdbHeader parse_wfdb_header(std::string_view text, const std::string& name);

}  // namespace bioconaid::formats
