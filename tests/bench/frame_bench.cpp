// One cockpit: the round trip of a frame, the host's time in the client, and how fast failures clear.

#include <csignal>
#include <list>

#include "client_stub/client.hpp"
#include "client_stub/link.hpp"
#include "tests/bench/benchmarks.hpp"
#include "tests/bench/measure.hpp"
#include "tests/bench/rig.hpp"
#include "tests/support/monitor_signals.hpp"

namespace bioconaid::bench {
namespace {

struct Contender {
  Contender(std::string title, const std::string& address) : name(std::move(title)), link({address}) {
    link.connect({.clock = client::Clock::host});
  }

  std::string name;
  client::Link link;
  Samples round_trips;
};

/// Flies a client into G-LOC, does this to its server, and times the way back to a clear picture at 60 Hz.
double milliseconds_to_clear(int signal_number) {
  const RealServer server;
  client::Client client({server.process.address});
  double time_s = 0;
  const auto frame = [&](double step_s) {
    std::this_thread::sleep_for(std::chrono::microseconds(16'667));
    return client.exchange({time_s += step_s, {.gz = 9}}).command;
  };
  while (!frame(1).controls_ignored) continue;
  const auto start = Clock::now();
  server.process.signal(signal_number);
  while (frame(1.0 / 60).picture != models::Picture{}) continue;
  return microseconds_since(start) / 1000;
}

double milliseconds_to_reconnect() {
  const testing::ScratchFolder folder;
  const std::string address = "unix:" + (folder.path() / "socket").string();
  client::Client client({address});
  std::this_thread::sleep_for(std::chrono::seconds(1));
  const testing::Served server({}, address);
  const auto start = Clock::now();
  while (!client.exchange({}).valid()) std::this_thread::sleep_for(std::chrono::microseconds(16'667));
  return microseconds_since(start) / 1000;
}

double milliseconds_to_stop() {
  RealServer server;
  std::list<Contender> cockpits;
  for (int i = 0; i < 32; ++i) {
    client::Link& link = cockpits.emplace_back("", server.process.address).link;
    link.send_emg({}, std::vector<double>(10));
    link.send({});
    link.receive();
  }
  const WatchingConsole console(server.console_url, cockpits.front().link.cockpit_id());
  const auto start = Clock::now();
  server.process.signal(SIGTERM);
  if (server.process.wait().exit_code != 0) throw std::runtime_error("the server did not exit with 0");
  return microseconds_since(start) / 1000;
}

/// Streams all four aircrew monitors into a cockpit in chunks of 40 ms, until it is told to stop.
void stream_monitors(const std::stop_token& stop, const std::string& address, const std::string& cockpit_id) {
  client::Link laboratory({address});
  laboratory.join(cockpit_id);
  testing::MonitorSignals signals;
  const auto start = Clock::now();
  for (double time_s = 0.04; !stop.stop_requested(); time_s += 0.04) {
    std::this_thread::sleep_until(after(start, time_s));
    signals.send_until(time_s, laboratory);
  }
  laboratory.end_signals();
}

// The contenders take turns in a shuffled order, each at 120 Hz, so that whatever else the machine does falls on all
// alike.
void measure_frames(bool with_monitors) {
  constexpr double frame_hz = 120;
  constexpr int frame_count = 30 * 120;
  const EchoServer sync("sync");
  const EchoServer callback("callback");
  const EchoServer queue("queue");
  const RealServer real;
  const RealServer real_on_socket(true);
  std::list<Contender> contenders;
  contenders.emplace_back("echo, synchronous server", sync.address);
  contenders.emplace_back("echo, callback server", callback.address);
  contenders.emplace_back("echo, completion queue", queue.address);
  const Contender& ours = contenders.emplace_back("bioconaid", real.process.address);
  contenders.emplace_back("bioconaid, Unix socket", real_on_socket.process.address);
  const WatchingConsole console(real.console_url, ours.link.cockpit_id());
  const RealServer clients_own;  // Its frames would otherwise keep a contender's caches warm.
  client::Client client({clients_own.process.address});
  Samples in_client;
  std::jthread monitors;
  if (with_monitors) monitors = std::jthread(stream_monitors, real.process.address, ours.link.cockpit_id());

  const auto start = after(Clock::now(), 0.2);
  const double turns_per_s = frame_hz * static_cast<double>(contenders.size() + 1);
  int turn = 0;
  std::mt19937 random(1981);
  std::vector<Contender*> order;
  order.reserve(contenders.size());
  for (Contender& contender : contenders) order.push_back(&contender);
  for (int i = 0; i < frame_count; ++i) {
    const models::Frame frame = combat_frame(i / frame_hz);
    const auto timed = [&](Samples& samples, const auto& call) {
      std::this_thread::sleep_until(after(start, turn++ / turns_per_s));
      const auto sent = Clock::now();
      call();
      samples.values.push_back(microseconds_since(sent));
    };
    std::ranges::shuffle(order, random);
    for (Contender* contender : order) {
      timed(contender->round_trips, [&] {
        contender->link.send(frame);
        contender->link.receive();
      });
    }
    timed(in_client, [&] { client.exchange(frame); });
  }
  console.require_watching();

  for (const Contender& contender : contenders) contender.round_trips.print(contender.name);
  in_client.print("the host's thread in Client::exchange");
  const Contender& baseline =
      *std::min_element(contenders.begin(), std::next(contenders.begin(), 3),
                        [](const auto& a, const auto& b) { return a.round_trips.median() < b.round_trips.median(); });
  fmt::print("  baseline: {}, the fastest\n", baseline.name);
  print_verdict("round trip, median", ours.round_trips.median() / baseline.round_trips.median(), 1.2);
  print_verdict("round trip, p99", ours.round_trips.p99() / baseline.round_trips.p99(), 1.5);
  print_verdict("the host's time, of that round trip", in_client.median() / ours.round_trips.median(), 0.1);
}

}  // namespace

void frames() { measure_frames(false); }
void frames_with_monitors() { measure_frames(true); }

void recovery() {
  Samples killed;
  Samples frozen;
  Samples stopped;
  Samples back;
  for (int i = 0; i < 5; ++i) {
    killed.values.push_back(milliseconds_to_clear(SIGKILL));
    frozen.values.push_back(milliseconds_to_clear(SIGSTOP));
    back.values.push_back(milliseconds_to_reconnect());
    stopped.values.push_back(milliseconds_to_stop());
  }
  print_verdict("from a killed server to a clear picture, worst of 5", killed.quantile(1), 500, " ms");
  print_verdict("from a frozen server to a clear picture, worst of 5", frozen.quantile(1), 500, " ms");
  back.print("from a server's return to a valid reply", "ms");
  print_verdict("from SIGTERM to exit 0 with 66 streams open, worst of 5", stopped.quantile(1), 2000, " ms");
}

}  // namespace bioconaid::bench
