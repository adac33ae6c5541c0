#include "simulators/bridges/simulators.hpp"

#include <fmt/core.h>

#include "lib/system/files.hpp"

namespace bioconaid::bridges {
namespace {

/// The simulators' files lie near the program, whether it is installed or in a build folder.
std::string files_folder() {
  std::error_code ignored;
  std::filesystem::path folder = system::program_path();
  while (folder.has_relative_path()) {
    folder = folder.parent_path();
    for (const char* below : {"share/bioconaid/bridges", "simulators/bridges/files"}) {
      if (std::filesystem::exists(folder / below / "dcs", ignored)) return (folder / below).string();
    }
  }
  return "simulators/bridges/files";
}

}  // namespace

std::string instructions(Simulator simulator, const system::Address& local, const system::Address& remote) {
  const std::string host = local.host == "0.0.0.0" ? "THIS_MACHINE" : local.host;
  const std::string files = files_folder();
  const char* overlay = "For the picture, lay the console's /overlay page over it, or use the shader.";
  if (simulator == Simulator::flightgear) {
    return fmt::format(
        "Start it with\n  fgfs --addon=\"{}/flightgear\" \\\n"
        "       --generic=socket,out,60,{},{},udp,bioconaid --generic=socket,in,60,{},{},udp,bioconaid",
        files, host, local.port, is_loopback(local) ? "127.0.0.1" : "", remote.port);
  }
  if (simulator == Simulator::xplane) {
    return fmt::format(
        "Asking {} every second: start a flight there, and let X-Plane accept incoming connections (Settings, "
        "Network). If it runs elsewhere, give --xplane HOST.\n{}",
        remote.text(), overlay);
  }
  if (simulator == Simulator::dcs) {
    return fmt::format(
        "Copy {}/dcs/Export.lua to Saved Games\\DCS\\Scripts\\bioconaid\\, end Scripts\\Export.lua with\n"
        "  BIOCONAID = {{ host = \"{}\", port = {} }}\n"
        "  dofile(lfs.writedir() .. \"Scripts/bioconaid/Export.lua\")\nand start a mission. {}\n{}",
        files, host, local.port, is_loopback(local) ? "For DCS on another machine, give --listen 0.0.0.0." : "",
        overlay);
  }
  const std::string jsbsim_host = host == "127.0.0.1" ? "localhost" : host;
  const bool usual = local == system::Address{.port = facts_of(simulator).bridge_port};
  return fmt::format(
      "Start it with\n  JSBSim --realtime --script=SCRIPT --logdirectivefile=\"{}/jsbsim/bioconaid.xml\"{}", files,
      usual ? ""
            : fmt::format("\nor rather a copy of that file with name=\"{}\" port=\"{}\".", jsbsim_host, local.port));
}

}  // namespace bioconaid::bridges
