#include <fmt/core.h>

#include "cli/demonstration.hpp"
#include "cli/subcommand.hpp"
#include "lib/system/files.hpp"
#include "lib/system/signals.hpp"
#include "server/server.hpp"

namespace bioconaid::cli {
namespace {

struct ServeFlags {
  std::filesystem::path config;
  std::optional<std::string> listen;
  std::optional<std::string> http;
  std::optional<std::string> data;
  std::optional<int> realtime_priority;
  server::SensorSettings sensor;
  bool allow_insecure = false;

  [[nodiscard]] server::ServerSettings settings() const {
    server::ServerSettings all;
    if (!config.empty()) all = server::server_settings_of(config::read_settings(config), config.parent_path());
    all.listen = listen.value_or(all.listen);
    all.http = http.value_or(all.http);
    if (data) all.data = *data;
    all.realtime_priority = realtime_priority.value_or(all.realtime_priority);
    if (!sensor.source.empty()) all.sensors.insert(all.sensors.begin(), sensor);
    all.allow_insecure = allow_insecure;
    return all;
  }
};

std::shared_ptr<ServeFlags> add_place_flags(CLI::App& command) {
  auto flags = std::make_shared<ServeFlags>();
  command.add_option("--listen", flags->listen, "gRPC address, or unix:PATH [127.0.0.1:19810]")
      ->option_text("HOST:PORT");
  command.add_option("--http", flags->http, "Console address, or off [127.0.0.1:19811]")->option_text("HOST:PORT");
  command.add_option("--data", flags->data, "Record sorties in this folder")->option_text("DIR");
  return flags;
}

void define_serve(CLI::App& command) {
  const auto flags = add_place_flags(command);
  command.add_option("--config", flags->config, "Settings file (TOML); flags override it")->option_text("FILE");
  auto* source = command.add_option("--emg", flags->sensor.source,
                                    "EMG on this machine: serial:DEVICE[@BAUD], udp:PORT, file:PATH or synthetic");
  source->option_text("SOURCE");
  command.add_option("--emg-rate-hz", flags->sensor.format.rate_hz, "Its samples a second [1000]")->needs(source);
  command.add_option("--emg-channels", flags->sensor.format.channels, "Its values a line [1]")->needs(source);
  command
      .add_option("--realtime-priority", flags->realtime_priority, "SCHED_FIFO priority of the tick and frame threads")
      ->check(CLI::Range(0, 99));
  command.add_flag("--allow-insecure", flags->allow_insecure, "Listen beyond loopback without TLS and tokens");

  command.callback([flags] {
    const server::ServerSettings settings = flags->settings();
    system::StopSignal stop;
    server::start_logging(settings.log_level);
    const server::Server server(settings);
    stop.wait();
  });
}

void define_demo(CLI::App& command) {
  const auto flags = add_place_flags(command);
  const auto once = std::make_shared<bool>(false);
  command.add_flag("--once", *once, "End after one sortie, as it does without a terminal");

  command.callback([flags, once] {
    system::StopSignal stop;
    server::start_logging("warn");
    server::ServerSettings settings = flags->settings();
    std::optional<server::Server> server;
    try {
      server.emplace(settings);
    } catch (const std::system_error& error) {
      if (flags->listen || error.code() != std::errc::address_in_use) throw;
      settings.listen = "127.0.0.1:0";
      server.emplace(settings);
    }
    const bool watched = !*once && system::is_terminal(stdin) && system::is_terminal(stdout);
    const std::string where = fmt::format("Console: {}   gRPC: {}", server->console_url(), server->address());
    fmt::print(stderr, "{}\n", where);
    fly_demonstration({.address = server->address()}, [&](bool sortie_ended) {
      if (sortie_ended && watched) fmt::print(stderr, "\n{}\nThe cockpit flies on; Ctrl-C stops it.\n", where);
      return !stop.arrived() && (watched || !sortie_ended);
    });
  });
}

const Subcommand serve_subcommand("serve", "Run the service and the instructor's console", define_serve);
const Subcommand demo_subcommand("demo", "Run the service, and fly a demonstration cockpit through it", define_demo);

}  // namespace
}  // namespace bioconaid::cli
