#include "simulators/bridges/bridge.hpp"

#include <iostream>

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
  const auto by_default = [](std::uint16_t port) { return " (default 127.0.0.1:" + std::to_string(port) + ")"; };

  const FlagGroup group{command};
  group.add("--listen HOST:PORT", options.listen, "Where to receive its frames by UDP" + by_default(facts.bridge_port));
  if (facts.simulator == bridges::Simulator::xplane) {
    group.add("--xplane HOST:PORT", options.remote, "Where X-Plane listens" + by_default(facts.simulator_port));
  }
  if (facts.simulator == bridges::Simulator::flightgear) {
    const std::string help = "The UDP port on which FlightGear receives the dimming" + by_default(facts.simulator_port);
    group.add("--dimming-port PORT", options.remote, help)->check(CLI::Range(1, 65535));
  }
  group.add("--name NAME", options.cockpit.name, "The cockpit's name (default " + std::string(facts.word) + ")");
  group.add("--subject NAME", options.cockpit.subject, "The name of the person who flies, for the sortie");
  add_endpoint_flags(command, options.server);
  set_example(command, "bridge " + command.get_name() + " --pilot novice --suit standard");
  flags->settings.add_to(command);

  command.callback([flags] {
    flags->options.cockpit.settings = flags->settings.settings();
    system::StopSignal stop;
    bridges::Bridge bridge(flags->options, [](const std::string& line) { std::cerr << with_tls_advice(line) + "\n"; });
    while (!stop.arrived()) bridge.step();
  });
}

void define_bridge(CLI::App& command) {
  command.require_subcommand(1);
  for (const auto& facts : bridges::simulators)
    define_one_bridge(*command.add_subcommand(facts.word, facts.summary), facts);
}

const Subcommand bridge_command("bridge", "Connect a simulator to a server: flightgear, xplane, dcs or jsbsim",
                                "flightgear", define_bridge);

}  // namespace
}  // namespace bioconaid::cli
