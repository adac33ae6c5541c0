// Many cockpits on one server.

#include <filesystem>

#include "client_stub/link.hpp"
#include "tests/bench/benchmarks.hpp"
#include "tests/bench/load.hpp"
#include "tests/bench/rig.hpp"

namespace bioconaid::bench {
namespace {

void print_losses(const Load::Losses& losses) {
  fmt::print("  lost: {} frames, {} EMG samples; {} ticks slipped; {} sorties with a gap\n", losses.frames,
             losses.samples, losses.slips, losses.alarms);
}

void warm_up(Load& load) {
  Samples discarded;
  load.fly(1, discarded);
}

void fly_echo(const char* kind, int cockpits, double seconds, Samples& round_trips, Samples* from_sending = nullptr) {
  const EchoServer echo(kind);
  Load load(echo.address, cockpits, 0);
  warm_up(load);
  load.fly(seconds, round_trips, from_sending);
}

/// One cockpit in eight has EMG. Returns the server's memory for each cockpit, in MB.
double fly_real(int cockpits, double seconds, Samples& round_trips, Samples* from_sending = nullptr) {
  const RealServer server;
  const double empty_kb = process_status(server.process.pid(), "VmRSS");
  Load load(server.process.address, cockpits, cockpits / 8);
  const WatchingConsole console(server.console_url, load.first_cockpit_id());
  warm_up(load);
  load.fly(seconds, round_trips, from_sending);
  console.require_watching();
  print_losses(load.losses());
  return (process_status(server.process.pid(), "VmHWM") - empty_kb) / 1000 / cockpits;
}

}  // namespace

void hall() {
  constexpr int cockpits = 128;
  Samples echo;
  Samples ours;
  Samples echo_from_sending;
  Samples ours_from_sending;
  double megabytes = 0;
  for (int round = 0; round < 2; ++round) {
    fly_echo("queue", cockpits, 12, echo, &echo_from_sending);
    megabytes = std::max(megabytes, fly_real(cockpits, 12, ours, &ours_from_sending));
  }
  for (const char* kind : {"sync", "callback"}) {
    Samples other;
    fly_echo(kind, cockpits, 5, other);
    other.print(fmt::format("echo, {} server", kind));
  }
  echo.print("echo, completion queue");
  ours.print("bioconaid");
  echo_from_sending.print("the echo, from the actual send");
  ours_from_sending.print("bioconaid, from the actual send");
  print_verdict("128 cockpits, p99", ours.p99() / echo.p99(), 2);
  print_verdict("memory for each cockpit", megabytes, 1, " MB");
}

void saturation() {
  for (const int cockpits : {128, 160, 192, 224, 256, 384}) {
    Samples round_trips;
    const auto start = Clock::now();
    fly_real(cockpits, 8, round_trips);
    round_trips.print(fmt::format("{} cockpits, in {:.1f} s", cockpits, microseconds_since(start) / 1e6));
  }
}

// Sixteen cockpits fly throughout, and two more come and go every ten seconds.
void soak() {
  const RealServer server;
  const pid_t pid = server.process.pid();
  Load load(server.process.address, 16, 4);
  const WatchingConsole console(server.console_url, load.first_cockpit_id());
  for (int minute = 1; minute <= 30; ++minute) {
    Samples round_trips;
    for (int spell = 0; spell < 6; ++spell) {
      client::Link wall({server.process.address});
      client::Link host({server.process.address});
      wall.connect({.clock = client::Clock::wall});
      wall.send_emg({}, std::vector<double>(100));
      host.connect({});
      host.send({});
      load.fly(10, round_trips);
    }
    console.require_watching();
    const std::filesystem::directory_iterator descriptors("/proc/" + std::to_string(pid) + "/fd");
    fmt::print("  minute {:2}: {:.1f} MB resident, {} threads, {} descriptors\n", minute,
               process_status(pid, "VmRSS") / 1000, process_status(pid, "Threads"), std::distance(descriptors, {}));
    std::fflush(stdout);
  }
  print_losses(load.losses());
}

}  // namespace bioconaid::bench
