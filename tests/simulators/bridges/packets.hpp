#pragma once

#include <fmt/core.h>

#include <cstring>
#include <sstream>
#include <vector>

#include "simulators/bridges/simulators.hpp"
#include "simulators/bridges/xplane.hpp"
#include "tests/support/files.hpp"

namespace bioconaid::testing {

using bridges::Simulator;

/// What a simulator is doing.
struct Moment {
  double time_s = 0.0;
  double gz = 1.0;
  double gx = 0.01;
  bool paused = false;
  bool outside = false;
  bool replay = false;
  int flight = 1;
};

/// X-Plane's answer, with each value under the id by which the bridge asked for its dataref.
inline std::string rref_answer(const std::vector<std::pair<std::string, double>>& values) {
  std::string packet = "RREF,";
  for (const auto& [dataref, value] : values) {
    for (const std::string& request : bridges::xplane_requests(60)) {
      if (dataref != request.c_str() + 13) continue;
      const auto single = static_cast<float>(value);
      packet.append(request, 9, 4).append(reinterpret_cast<const char*>(&single), 4);
    }
  }
  return packet;
}

/// The moment in the simulator's own signs, units and format.
inline std::string packet_of(Simulator simulator, const Moment& at) {
  if (simulator == Simulator::flightgear) {
    return fmt::format("flightgear,{},{:.4f},{:.5f},{:.5f},30.00,270.00,{:d},{:d},{:d},{:d}\n", at.flight, at.time_s,
                       -32.174 * at.gz, 32.174 * at.gx, at.paused, at.replay, !at.outside, at.outside);
  }
  if (simulator == Simulator::dcs) {
    return fmt::format("dcs,{},{:.4f},{:.5f},{:.5f},30.00,270.00,{:d},{:d}\n", at.flight, at.time_s, at.gz, at.gx,
                       at.paused, at.outside);
  }
  if (simulator == Simulator::jsbsim) {
    return fmt::format("{0:12.7g},{1:12.7g},{2:12.7g},{3:12},{4:12},{0:12.7g}\n", at.time_s, -at.gz, at.gx, 30, 270);
  }
  return rref_answer({{"sim/time/total_flight_time_sec", at.time_s},
                      {"sim/flightmodel/forces/g_nrml", at.gz},
                      {"sim/flightmodel/forces/g_axil", -at.gx},
                      {"sim/flightmodel/position/phi", 30.0},
                      {"sim/flightmodel/position/psi", 270.0},
                      {"sim/time/paused", at.paused},
                      {"sim/time/is_in_replay", at.replay},
                      {"sim/graphics/view/view_is_external", at.outside}});
}

/// The datagrams in a file of tests/simulators/bridges/captured, one a line.
inline std::vector<std::string> captured(const std::string& name) {
  std::istringstream text(read_file(source_file("tests/simulators/bridges/captured/" + name)));
  std::vector<std::string> packets;
  for (std::string line; std::getline(text, line);) packets.push_back(line + "\n");
  return packets;
}

}  // namespace bioconaid::testing
