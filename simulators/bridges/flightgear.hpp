#pragma once

#include <cstdint>

#include "models/command.hpp"
#include "simulators/bridges/decoder.hpp"

namespace bioconaid::bridges {

/// Reads the lines of files/flightgear/FGData/Protocol/bioconaid.xml.
class FlightGearDecoder : public Decoder {
  Decoded read(std::string_view packet) override;

  double flight_ = 0.0;
};

/// Returns the line that makes FlightGear dim its view. Its add-on clears the view when `sequence` stops changing.
std::string flightgear_dimming_line(const models::Picture& picture, std::uint64_t sequence);

}  // namespace bioconaid::bridges
