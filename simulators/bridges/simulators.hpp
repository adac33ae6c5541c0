#pragma once

#include <array>

#include "lib/system/address.hpp"
#include "simulators/bridges/decoder.hpp"

namespace bioconaid::bridges {

struct SimulatorFacts {
  Simulator simulator;
  const char* word;  ///< The name on the command line, and the cockpit's default name.
  const char* name;
  const char* summary;
  std::uint16_t bridge_port;     ///< Where the bridge listens; 0 takes a free port.
  std::uint16_t simulator_port;  ///< Where the simulator listens; 0 if it does not.
};

inline constexpr std::array<SimulatorFacts, 4> simulators{{
    {Simulator::flightgear, "flightgear", "FlightGear", "G from FlightGear, and dimming back to it", 19820, 19821},
    {Simulator::xplane, "xplane", "X-Plane", "G from X-Plane 11 or 12", 0, 49000},
    {Simulator::dcs, "dcs", "DCS", "G from DCS World", 19822, 0},
    {Simulator::jsbsim, "jsbsim", "JSBSim", "G from JSBSim", 19823, 0},
}};

constexpr const SimulatorFacts& facts_of(Simulator simulator) {
  return simulators.at(static_cast<std::size_t>(simulator));
}

inline bool is_loopback(const system::Address& address) { return address.host.starts_with("127."); }

/// Returns instructions for making the simulator send to a bridge at `local`, with the paths of this installation.
std::string instructions(Simulator simulator, const system::Address& local, const system::Address& remote);

}  // namespace bioconaid::bridges
