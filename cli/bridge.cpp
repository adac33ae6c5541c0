#include "simulators/bridges/bridge.hpp"

#include "cli/cockpit_flags.hpp"
#include "cli/subcommand.hpp"
#include "lib/system/signals.hpp"
#include "simulators/bridges/simulators.hpp"

namespace bioconaid::cli {
namespace {

struct BridgeFlags {
  bridges::BridgeOptions options;
  SettingFlags settings;
};

void define_one_bridge(CLI::App& command, const bridges::SimulatorFacts& facts) {
  const auto flags = std::make_shared<BridgeFlags>();
  bridges::BridgeOptions& options = flags->options;
  options.simulator = facts.simulator;
  const auto usual = [](std::uint16_t port) { return " [127.0.0.1:" + std::to_string(port) + "]"; };

  command.add_option("--listen", options.listen, "UDP address for the simulator's frames" + usual(facts.bridge_port))
      ->option_text("HOST:PORT");
  if (facts.simulator == bridges::Simulator::xplane) {
    command.add_option("--xplane", options.remote, "Where X-Plane listens" + usual(facts.simulator_port))
        ->option_text("HOST:PORT");
  }
  if (facts.simulator == bridges::Simulator::flightgear) {
    const std::string help = "UDP port on which FlightGear takes the dimming [" + std::to_string(facts.simulator_port);
    command.add_option("--dimming-port", options.remote, help + "]")->check(CLI::Range(1, 65535))->option_text("PORT");
  }
  add_endpoint_flags(command, options.server, "The server [" + options.server.address + "]");
  command.add_option("--name", options.cockpit.name, "The cockpit's name [" + std::string(facts.word) + "]")
      ->option_text("NAME");
  command.add_option("--subject", options.cockpit.subject, "Who flies, for the record")->option_text("NAME");
  flags->settings.add_to(command);

  command.callback([flags] {
    flags->options.cockpit.settings = flags->settings.settings();
    system::StopSignal stop;
    bridges::Bridge bridge(flags->options, [](const std::string& line) { std::fputs((line + "\n").c_str(), stderr); });
    while (!stop.arrived()) bridge.step();
  });
}

void define_bridge(CLI::App& command) {
  command.require_subcommand(0, 1);
  for (const auto& facts : bridges::simulators)
    define_one_bridge(*command.add_subcommand(facts.word, facts.summary), facts);
  command.callback([&command] {
    if (command.get_subcommands().empty())
      throw std::invalid_argument("name a simulator: flightgear, xplane, dcs or jsbsim");
  });
}

const Subcommand bridge_subcommand("bridge", "Connect FlightGear, X-Plane, DCS or JSBSim to a server", define_bridge);

}  // namespace
}  // namespace bioconaid::cli
