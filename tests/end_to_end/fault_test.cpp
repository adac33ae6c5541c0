// Everything that can go wrong in a training centre, in a seeded order, while other cockpits fly.

#include <gtest/gtest.h>
#include <sqlite3.h>
#include <sys/resource.h>

#include <algorithm>
#include <cmath>
#include <csignal>
#include <functional>
#include <list>
#include <random>

#include "client_stub/link.hpp"
#include "emg/synthetic_pilot.hpp"
#include "models/engine.hpp"
#include "sortie/store/reader.hpp"
#include "tests/end_to_end/live_host.hpp"
#include "tests/support/served.hpp"

namespace bioconaid {
namespace {

/// A cockpit that nothing happens to. Every reply must have the bits of the models run in this process.
class Bystander {
 public:
  Bystander(const std::string& address, double phase) : link_({address}), phase_(phase) {
    link_.connect({.name = "bystander", .replay = true});
  }

  void fly(int frames) {
    for (int i = 0; i < frames; ++i) {
      const double time_s = frame_++ / 60.0;
      const models::Frame frame{time_s,
                                {.gz = 4 + 5 * std::sin(time_s / 3 + phase_), .emg_v = 1.5 + std::sin(2 * time_s)}};
      link_.send(frame);
      ASSERT_EQ(link_.receive().reply.command, expected_.advance(frame)) << "at " << time_s << " s";
    }
  }

 private:
  client::Link link_;
  models::Engine expected_{{}};
  double phase_;
  int frame_ = 0;
};

class Faults : public ::testing::TestWithParam<unsigned> {
 protected:
  Faults() { start_server(); }

  void start_server() {
    bystanders.clear();
    server.emplace(std::vector<std::string>{"--data", data}, address);
    for (const double phase : {0.0, 2.0, 4.0}) bystanders.emplace_back(address, phase);
  }

  void others_fly() {
    for (Bystander& bystander : bystanders) bystander.fly(50 + static_cast<int>(random() % 150));
  }

  void kill_a_client() {
    const testing::Process client(
        {"replay", testing::source_file("tests/profiles/turn_5.76g.csv"), "--realtime", "--server", address});
    server->await_log("(\"replay\" opened)");
    others_fly();
    client.signal(SIGKILL);
  }

  void stall_a_reader() {
    client::Link link({address});
    link.connect({.name = "stalled"});
    std::thread writer([&] {
      try {
        for (int frame = 0; frame < 50'000; ++frame) link.send({frame / 100.0});
      } catch (const client::LinkError&) {
        return;  // Cancelled below, while it waits for room.
      }
    });
    others_fly();
    link.cancel();
    writer.join();
  }

  void freeze_the_server() {
    ASSERT_TRUE(host.goes_dark());
    server->signal(SIGSTOP);
    EXPECT_TRUE(host.clears_for_want_of_a_server());
    server->signal(SIGCONT);
  }

  void restart_the_server() {
    ASSERT_TRUE(host.goes_dark());
    server->signal(SIGKILL);
    EXPECT_TRUE(host.clears_for_want_of_a_server());
    start_server();
  }

  void unplug_the_emg() {
    client::Link link({address});
    link.connect({.name = "wired", .clock = client::Clock::wall});
    emg::SyntheticPilot pilot({});
    const auto levels = pilot.calibration().channels.front();
    const auto reply = [&] {
      link.send({.signals = {.gz = 3}});
      return link.receive().reply;
    };
    EXPECT_TRUE(testing::eventually([&] {
      std::vector<double> raw(20);
      pilot.generate(1.0, raw);
      link.send_emg({1000, 1, {levels.rest}, {levels.strain}}, raw);
      return reply().command.emg_v > 2;
    }));
    EXPECT_TRUE(testing::eventually([&] {
      const models::Reply now = reply();
      return now.emg_flagged && now.command.emg_v == 0;
    }));
  }

  /// A limit on file size fails the server's writes as a full disk does, and needs no privilege.
  void fill_the_disk() {
    rlimit limit{.rlim_cur = 8192, .rlim_max = RLIM_INFINITY};
    ASSERT_EQ(prlimit(server->pid(), RLIMIT_FSIZE, &limit, nullptr), 0);
    others_fly();
    server->await_log("not recording: (.*); flying goes on");
    others_fly();
    limit.rlim_cur = RLIM_INFINITY;
    ASSERT_EQ(prlimit(server->pid(), RLIMIT_FSIZE, &limit, nullptr), 0);
  }

  testing::ScratchFolder folder;
  const std::string data = folder.path() / "sorties";
  const std::string address = "unix:" + (folder.path() / "socket").string();
  std::mt19937 random{GetParam()};
  std::optional<testing::Served> server;
  std::list<Bystander> bystanders;
  testing::LiveHost host{address};

 public:
  static constexpr std::array all{&Faults::kill_a_client,      &Faults::stall_a_reader, &Faults::freeze_the_server,
                                  &Faults::restart_the_server, &Faults::unplug_the_emg, &Faults::fill_the_disk};
};

std::string integrity_of(const std::filesystem::path& path) {
  sqlite3* database = nullptr;
  std::string verdict;
  sqlite3_open_v2(path.c_str(), &database, SQLITE_OPEN_READWRITE, nullptr);
  const auto keep = [](void* text, int /*count*/, char** values, char** /*names*/) {
    *static_cast<std::string*>(text) += values[0];
    return 0;
  };
  sqlite3_exec(database, "PRAGMA integrity_check", keep, &verdict, nullptr);
  sqlite3_close(database);
  return verdict;
}

INSTANTIATE_TEST_SUITE_P(Seeded, Faults, ::testing::Values(1U, 2U));

TEST_P(Faults, NoOtherCockpitChangesNoPictureStaysDarkAndNoSortieIsCorrupt) {
  auto faults = all;
  std::ranges::shuffle(faults, random);
  for (const auto fault : faults) {
    others_fly();
    (this->*fault)();
    others_fly();
    EXPECT_TRUE(host.fly_until(
        1, [](const client::Reply& reply) { return reply.valid() && reply.command.picture.brightness_center == 1; }));
  }
  server->signal(SIGTERM);
  EXPECT_EQ(server->wait().exit_code, 0);

  int whole = 0;
  for (const auto& file : std::filesystem::directory_iterator(data)) {
    if (file.path().extension() != ".sortie") continue;
    SCOPED_TRACE(file.path());
    EXPECT_EQ(file.status().permissions(), std::filesystem::perms::owner_read | std::filesystem::perms::owner_write);
    const auto replayed = testing::run_bioconaid({"replay", file.path()});
    EXPECT_EQ(replayed.exit_code, 0) << replayed.err;
    EXPECT_EQ(integrity_of(file.path()), "ok");
    if (sortie::Reader(file.path()).header().losses.ticks > 0) continue;
    EXPECT_NE(replayed.err.find("every tick gives exactly"), std::string::npos) << replayed.err;
    ++whole;
  }
  EXPECT_GE(whole, 3);
}

}  // namespace
}  // namespace bioconaid
