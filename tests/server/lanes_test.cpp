// No lane waits for a slower one. Here the slower ones wait for ever, so nothing is timed.

#include <future>
#include <list>

#include "bioconaid/v1/sortie_service.grpc.pb.h"
#include "server/api/lanes.hpp"
#include "sortie/store/archive.hpp"
#include "tests/server/test_server.hpp"
#include "tests/support/eventually.hpp"
#include "tests/support/faulty_disk.hpp"
#include "tests/support/files.hpp"

namespace bioconaid::server {
namespace {

TEST(Lanes, EachRunsWhileAllBelowItAreBlocked) {
  std::promise<void> release;
  const std::shared_future<void> released = release.get_future();
  Lanes lanes([] { return true; });
  for (const Lane lane : {Lane::slow, Lane::ahead, Lane::control, Lane::frames}) {
    const auto ran = std::make_shared<std::atomic<bool>>(false);
    lanes.run(lane, [ran] { *ran = true; });
    EXPECT_TRUE(testing::eventually([&] { return ran->load(); }));
    for (int job = 0; job < 8 && lane != Lane::frames; ++job) lanes.run(lane, [released] { released.wait(); });
  }
  release.set_value();
}

TEST(Lanes, OffIsObeyedAndTheDiskNamedWhileEightReportsWaitForAHungDisk) {
  const testing::FaultyDisk disk;
  const testing::ScratchFolder folder;
  TestServer test({.data = folder.path()});
  const std::string id = test.open("name: 'left' clock: CLOCK_HOST");
  testing::FaultyDisk::hangs = true;
  test.call(&Stub::SendFrame, id + "frame {time_s: 0 gz: 1}");
  ASSERT_TRUE(testing::eventually([] { return testing::FaultyDisk::hung.load(); }));

  const auto sorties = v1::SortieService::NewStub(test.channel);
  v1::GetSortieReportRequest request;
  request.set_sortie_id(test.call(&Stub::GetCockpit, id).cockpit().sortie_id());
  std::atomic<int> reports = 0;
  std::list<std::jthread> callers;
  for (int i = 0; i < 8; ++i) {
    callers.emplace_back([&] {
      grpc::ClientContext context;
      v1::GetSortieReportResponse response;
      sorties->GetSortieReport(&context, request, &response);
      ++reports;
    });
  }
  for (int second = 1; second <= 50; ++second) {
    EXPECT_FALSE(test.call(&Stub::SetSwitches, id + "effect: false").cockpit().switches().effect());
    test.call(&Stub::SendFrame, id + "frame {gz: 1 time_s: " + std::to_string(second) + "}");
    test.pass(1);
    test.server.registry().run_maintenance();
  }
  EXPECT_EQ(reports, 0);
  EXPECT_THAT(test.call(&Stub::GetCockpit, id).DebugString(), ::testing::HasSubstr("the disk does not answer"));
  testing::FaultyDisk::hangs = false;
}

TEST(Lanes, OnlyAFrameOfManyTicksOrAFloodLeavesTheFrameThread) {
  CockpitRegistry registry;
  const auto cockpit = registry.open({.clock = ClockKind::host, .setup = {.tick_hz = 1000}});
  cockpit->flight.send({100.0}, {});
  EXPECT_FALSE(cockpit->flight.is_heavy(100.02));
  EXPECT_TRUE(cockpit->flight.is_heavy(110.0));
  EXPECT_FALSE(cockpit->flight.is_heavy(5000.0)) << "a jump runs one tick";

  Instant now;
  double time_s = 100;
  for (const auto& [frame_hz, heavy] : {std::pair{1000.0, false}, {10'000.0, true}, {60.0, false}}) {
    for (int frame = 0; frame < 100; ++frame) cockpit->flight.send({time_s += 0.001}, now += duration_of(1 / frame_hz));
    EXPECT_EQ(cockpit->flight.is_heavy(time_s + 0.001), heavy) << frame_hz;
  }
}

TEST(Disk, AWarningComesWellBeforeItIsFull) {
  const testing::ScratchFolder folder;
  TestServer test({.data = folder.path(), .rules = {.cockpit = {.low_disk_mb = 1e9}}});
  const std::string id = test.open();
  EXPECT_TRUE(testing::eventually(
      [&] { return test.call(&Stub::GetCockpit, id).DebugString().find("MB are left") != std::string::npos; }));
}

TEST(MemoryFile, KeepsOffThroughARestartAndNeverLosesAFileThatItCannotRead) {
  const testing::ScratchFolder folder;
  const auto reopened = [&] {
    return TestServer({.data = folder.path()}).call(&Stub::OpenCockpit, "name: 'left'").cockpit();
  };
  {
    TestServer test({.data = folder.path()});
    test.call(&Stub::SetSwitches, test.open("name: 'left'") + "effect: false");
  }
  EXPECT_EQ(std::filesystem::status(folder.path() / "cockpits.json").permissions(),
            std::filesystem::perms::owner_read | std::filesystem::perms::owner_write);
  EXPECT_EQ(reopened().command().status(), v1::STATUS_WAITING);
  EXPECT_FALSE(reopened().switches().effect());
  EXPECT_EQ(reopened().restored(), "Restored: effect off.");

  const auto file = folder.write("cockpits.json", R"({"version": 2})");
  EXPECT_THAT(reopened().DebugString(), ::testing::HasSubstr("from a newer bioconaid"));
  EXPECT_EQ(testing::read_file(file), R"({"version": 2})");
  std::filesystem::resize_file(file, 5);
  EXPECT_THAT(reopened().DebugString(), ::testing::HasSubstr("cockpits.json cannot be read"));
  EXPECT_EQ(testing::read_file(file.string() + ".damaged"), R"({"ver)");
}

}  // namespace
}  // namespace bioconaid::server
