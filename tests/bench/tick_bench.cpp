// Lateness of the wall-clock tick. The server's parts run in this process, since only here can each waking be seen.

#include <boost/asio/io_context.hpp>
#include <boost/asio/steady_timer.hpp>

#include "server/api/rpcs.hpp"
#include "server/cockpits/ticker.hpp"
#include "server/console/console.hpp"
#include "sortie/store/archive.hpp"
#include "tests/bench/benchmarks.hpp"
#include "tests/bench/measure.hpp"
#include "tests/bench/rig.hpp"

namespace bioconaid::bench {
namespace {

constexpr std::chrono::milliseconds tick_period(10);

/// Wakes half a period after each of the ticker's deadlines.
Samples bare_timer_lateness(Clock::time_point end) {
  Samples lateness;
  boost::asio::io_context io(1);
  boost::asio::steady_timer timer(io,
                                  Clock::now() - Clock::now().time_since_epoch() % tick_period + 3 * tick_period / 2);
  std::function<void(boost::system::error_code)> woken = [&](boost::system::error_code /*error*/) {
    lateness.values.push_back(microseconds_since(timer.expiry()));
    while (timer.expiry() <= Clock::now()) timer.expires_at(timer.expiry() + tick_period);
    if (timer.expiry() < end) timer.async_wait(woken);
  };
  timer.async_wait(woken);
  io.run();
  return lateness;
}

void measure_ticks(double seconds) {
  Samples lateness;
  lateness.values.reserve(static_cast<std::size_t>(seconds * 110));
  static thread_local bool on_tick_thread = false;
  Clock::time_point deadline;

  const testing::ScratchFolder folder;
  sortie::Archive archive(folder.path());
  server::CockpitRegistry cockpits({}, server::recording_to(&archive), [&] {
    const auto now = Clock::now();
    if (on_tick_thread && now >= deadline) {
      if (deadline != Clock::time_point()) lateness.values.push_back(microseconds_since(deadline));
      deadline = now - now.time_since_epoch() % tick_period + tick_period;
    }
    return now;
  });
  const server::Catalogue catalogue;
  const server::Access access;
  server::RpcTable rpcs;
  add_cockpit_rpcs(rpcs, cockpits, catalogue);
  const server::Console console({.listen = "127.0.0.1:0"}, cockpits, rpcs, access);
  const auto start = Clock::now();
  const auto cockpit = cockpits.open({.synthetic_emg = true});
  const WatchingConsole watching(console.url(), cockpit->id);
  std::optional<server::Ticker> ticker(std::in_place, cockpits, [] { on_tick_thread = true; });

  const std::jthread host([&](const std::stop_token& stop) {
    for (double time_s = 0; !stop.stop_requested(); time_s += 1.0 / 60) {
      std::this_thread::sleep_until(after(start, time_s));
      cockpit->flight.send(combat_frame(time_s), Clock::now());
    }
  });
  const Samples baseline = bare_timer_lateness(after(start, seconds));
  ticker.reset();
  const double elapsed_s = microseconds_since(start) / 1e6;
  watching.require_watching();

  baseline.print("a bare Asio timer");
  lateness.print("the tick");
  print_verdict("lateness, p99", lateness.p99() / baseline.p99(), 1.5);
  const server::Counts counts = cockpit->flight.counts();
  fmt::print("  {} ticks and {} slips in {:.3f} s\n", counts.ticks, counts.slips, elapsed_s);
  print_verdict("drift", std::abs(elapsed_s * 100 - static_cast<double>(counts.ticks)), 1, " ticks");
}

}  // namespace

void tick() { measure_ticks(30); }
void drift() { measure_ticks(600); }

}  // namespace bioconaid::bench
