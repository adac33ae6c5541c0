#include "simulators/bridges/decoder.hpp"

#include <stdexcept>

#include "simulators/bridges/dcs.hpp"
#include "simulators/bridges/flightgear.hpp"
#include "simulators/bridges/jsbsim.hpp"
#include "simulators/bridges/xplane.hpp"

namespace bioconaid::bridges {

Decoded Decoder::decode(std::string_view packet) {
  if (packet.size() > longest_packet) {
    throw std::invalid_argument("it is longer than " + std::to_string(longest_packet) + " bytes");
  }
  Decoded decoded = read(packet);
  if (decoded.frame) models::check(*decoded.frame);
  return decoded;
}

std::unique_ptr<Decoder> make_decoder(Simulator simulator) {
  switch (simulator) {
    case Simulator::flightgear:
      return std::make_unique<FlightGearDecoder>();
    case Simulator::xplane:
      return std::make_unique<XPlaneDecoder>();
    case Simulator::dcs:
      return std::make_unique<DcsDecoder>();
    case Simulator::jsbsim:
      break;
  }
  return std::make_unique<JsbsimDecoder>();
}

}  // namespace bioconaid::bridges
