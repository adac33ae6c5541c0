#pragma once

#include "simulators/bridges/decoder.hpp"

namespace bioconaid::bridges {

/// Reads the lines of files/dcs/Export.lua.
class DcsDecoder : public Decoder {
  Decoded read(std::string_view packet) override;

  double flight_ = 0.0;
};

}  // namespace bioconaid::bridges
