#pragma once

#include <array>
#include <vector>

#include "simulators/bridges/decoder.hpp"

namespace bioconaid::bridges {

/// Reads X-Plane's answers to `xplane_requests`. It may spread one frame's datarefs over several packets.
class XPlaneDecoder : public Decoder {
 public:
  static constexpr std::size_t dataref_count = 9;

 private:
  Decoded read(std::string_view packet) override;

  std::array<float, dataref_count> values_{};
  bool new_time_ = false;
  bool new_gz_ = false;
};

/// Returns the packets that ask X-Plane to send the datarefs this many times a second. A rate of 0 makes it stop.
std::vector<std::string> xplane_requests(int rate_hz);

}  // namespace bioconaid::bridges
