#pragma once

#include <string>
#include <vector>

#include "lib/formats/channels.hpp"
#include "lib/formats/table/table.hpp"

namespace bioconaid::formats {

/// What a recording program wrote above its table.
struct DeviceHeader {
  std::string format;  ///< Empty for an ordinary table.
  double rate_hz = 0;
  std::vector<ChannelDescription> channels;  ///< One for each column, or empty if the table names its columns.
};

/// Knows OpenSignals, OpenBCI, BioSPPy and Biometrics DataLOG, and a line such as "Sampling rate: 250 Hz" in any file.
DeviceHeader read_device_header(const Table& table);

}  // namespace bioconaid::formats
