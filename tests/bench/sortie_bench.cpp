// What recording costs a full server, and how fast a two-hour sortie opens for debrief.

#include <fcntl.h>
#include <unistd.h>

#include <algorithm>
#include <cstdio>
#include <ctime>
#include <fstream>
#include <functional>
#include <numbers>
#include <random>
#include <thread>

#include "bioconaid/v1/sortie_service.pb.h"
#include "server/api/rpcs.hpp"
#include "tests/bench/benchmarks.hpp"
#include "tests/bench/measure.hpp"
#include "tests/sortie/test_flight.hpp"
#include "tests/support/files.hpp"

namespace bioconaid::bench {
namespace {

using testing::TestFlight;

double milliseconds_since(Clock::time_point start) { return microseconds_since(start) / 1000; }

double cpu_s(clockid_t clock) {
  timespec time{};
  clock_gettime(clock, &time);
  return static_cast<double>(time.tv_sec) + 1e-9 * static_cast<double>(time.tv_nsec);
}

double resident_kb() { return process_status(getpid(), "VmRSS"); }

/// A pull to 7 G each minute, with noise on every input so that nothing packs better than in real flight.
sortie::Tick next_tick(TestFlight& flight, bool with_emg) {
  static std::mt19937 random(1981);
  const auto noise = [] { return std::uniform_real_distribution<>(-1.0, 1.0)(random); };
  const double time_s = static_cast<double>(flight.next_tick) / 100;
  const double pull = std::pow(std::sin(time_s * std::numbers::pi / 60), 8);
  if (flight.next_tick % 6000 == 0) flight.mark("turn " + std::to_string(flight.next_tick / 6000));
  if (with_emg && flight.next_tick % 300 == 0) {
    flight.recorder->add({flight.next_tick, "strain", "good", "coach", {{"score", "90"}, {"effort", "0.8"}}});
  }
  if (with_emg) {
    std::array<double, 20> raw{};
    std::ranges::generate(raw, [&] { return noise() * (10 + 500 * pull); });
    flight.recorder->add_samples({"emg_raw", "uV", 1000, 2}, time_s, raw);
    flight.recorder->add_samples({"emg_processed", "V", 1000, 1}, time_s, std::span(raw).first(10));
  }
  flight.extras.roll_deg = 80 * pull + noise();
  flight.extras.heading_deg = 180 + noise();
  return flight.step(
      {.gz = 1 + 6 * pull + 0.02 * noise(), .gx = 0.1 * noise(), .emg_v = 0.1 + 1.5 * pull + 0.1 * noise()});
}

const models::Setup suited{.suit = models::SuitSource::standard};

void record_many_cockpits(const std::filesystem::path& folder) {
  constexpr int cockpits = 128;
  constexpr int seconds = 10;
  const double before_kb = resident_kb();
  sortie::Archive archive(folder);
  std::vector<std::unique_ptr<TestFlight>> flights(cockpits);
  for (auto& flight : flights) {
    flight = std::make_unique<TestFlight>(archive, std::map<std::string, std::string>{}, suited);
    flight->keep = false;
  }
  const auto writer_cpu_s = [] { return cpu_s(CLOCK_PROCESS_CPUTIME_ID) - cpu_s(CLOCK_THREAD_CPUTIME_ID); };
  std::vector<double> push_ns;
  std::vector<sortie::Tick> ticks(cockpits);
  double warm_cpu_s = 0;
  const Clock::time_point start = Clock::now();
  for (int round = -200; round < 100 * seconds; ++round) {
    if (round == 0) warm_cpu_s = writer_cpu_s();
    std::this_thread::sleep_until(start + std::chrono::milliseconds(10 * (round + 200)));
    for (int i = 0; i < cockpits; ++i) ticks[i] = next_tick(*flights[i], i < 16);
    const Clock::time_point pushing = Clock::now();
    for (int i = 0; i < cockpits; ++i) flights[i]->recorder->push(ticks[i]);
    push_ns.push_back(1e6 * milliseconds_since(pushing) / cockpits);
  }
  double lost = 0;
  for (const auto& flight : flights) lost += static_cast<double>(flight->recorder->losses().ticks);
  std::ranges::sort(push_ns);
  std::printf("%d cockpits at 100 Hz, 16 with two channels of 1 kHz EMG\n", cockpits);
  std::printf("  push, median          %8.0f ns\n", push_ns[push_ns.size() / 2]);
  std::printf("  writer thread         %8.1f %% of a core\n", 100 * (writer_cpu_s() - warm_cpu_s) / seconds);
  std::printf("  memory                %8.0f KB a cockpit\n", (resident_kb() - before_kb) / cockpits);
  std::printf("  ticks lost            %8.0f\n", lost);
}

void drop_from_page_cache(const std::filesystem::path& path) {
  const int descriptor = open(path.c_str(), O_RDONLY);
  fdatasync(descriptor);
  posix_fadvise(descriptor, 0, 0, POSIX_FADV_DONTNEED);
  close(descriptor);
}

void debrief_two_hours(const std::filesystem::path& folder) {
  sortie::Archive archive(folder);
  TestFlight flight(archive, {}, suited);
  flight.keep = false;
  while (flight.next_tick < 720'000) {
    flight.recorder->push(next_tick(flight, true));
    if (flight.next_tick % 50 == 0) flight.flushed();  // Cuts the blocks as live flight does.
  }
  const std::filesystem::path path = flight.land();
  std::printf("Two hours at 100 Hz with that EMG: %.0f MB\n  %-22s%8s %8s %8s\n",
              static_cast<double>(std::filesystem::file_size(path)) / 1e6, "ms", "uncached", "cached", "its CPU");

  server::RpcTable table;
  server::add_debrief_rpcs(table, &archive);
  const auto call = [&](const char* method, const server::Rpc::Message& request) {
    const std::unique_ptr<server::Rpc::Message> response(table.find(method)->response_prototype->New());
    table.find(method)->call({}, request, *response);
    return response->SerializeAsString();
  };
  const auto about = [&](auto request) {
    request.set_sortie_id(flight.id);
    return request;
  };
  const auto measure = [&](const char* what, const std::function<void()>& work) {
    drop_from_page_cache(path);
    std::printf("  %-22s", what);
    double start_cpu_s = 0;
    for (int pass = 0; pass < 2; ++pass) {
      start_cpu_s = cpu_s(CLOCK_THREAD_CPUTIME_ID);
      const Clock::time_point start = Clock::now();
      work();
      std::printf("%8.1f ", milliseconds_since(start));
    }
    std::printf("%8.1f\n", 1000 * (cpu_s(CLOCK_THREAD_CPUTIME_ID) - start_cpu_s));
  };

  auto instant = about(v1::GetSortieInstantRequest());
  instant.set_time_s(7000);
  auto zoom = about(v1::GetSortieTimelineRequest());
  zoom.set_from_s(3600);
  zoom.set_to_s(3900);
  measure("list, get, chart, view", [&] {
    call("ListSorties", v1::ListSortiesRequest());
    call("GetSortie", about(v1::GetSortieRequest()));
    call("GetSortieTimeline", about(v1::GetSortieTimelineRequest()));
    call("GetSortieInstant", instant);
  });
  measure("scrub", [&] { call("GetSortieInstant", instant); });
  measure("zoom to five minutes", [&] { call("GetSortieTimeline", zoom); });
  measure("report", [&] { call("GetSortieReport", about(v1::GetSortieReportRequest())); });
  measure("compare with a rerun", [&] { call("CompareSorties", about(v1::CompareSortiesRequest())); });
}

}  // namespace

void sorties() {
  const testing::ScratchFolder scratch;
  record_many_cockpits(scratch.path() / "hall");
  debrief_two_hours(scratch.path() / "long");
}

}  // namespace bioconaid::bench
