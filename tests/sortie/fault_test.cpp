#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <atomic>
#include <csignal>
#include <thread>

#include "tests/sortie/fixture.hpp"
#include "tests/support/eventually.hpp"
#include "tests/support/faulty_disk.hpp"

namespace bioconaid::sortie {
namespace {

using testing::FaultyDisk;

class FailingSorties : public FaultyDisk, public Sorties {};

void fly_weaving(TestFlight& flight, int ticks) {
  for (int i = 0; i < ticks; ++i) flight.hold(0.01, {.gz = 3 + std::sin(i / 50.0)});
}

TEST_F(FailingSorties, RaiseAnAlarmWhileTheDiskIsFullAndCatchUpAfterwards) {
  TestFlight flight(archive);
  const auto fly_with_room_for = [&](std::size_t bytes) {
    FaultyDisk::room_bytes = bytes;
    flight.mark("turn");
    fly_weaving(flight, 100);
    flight.flushed();
    return flight.recorder->failure();
  };
  for (const std::size_t bytes : {0, 100, 30'000}) EXPECT_EQ(fly_with_room_for(bytes), "the disk is full") << bytes;
  EXPECT_EQ(archive.ids().size(), 0);
  for (const std::size_t bytes_of_a_commit : {0, 5000, 13'000}) {
    EXPECT_EQ(fly_with_room_for(FaultyDisk::plenty), "");
    EXPECT_EQ(fly_with_room_for(bytes_of_a_commit), "the disk is full") << bytes_of_a_commit;
  }
  FaultyDisk::room_bytes = FaultyDisk::plenty;
  const auto path = flight.land();
  EXPECT_TRUE(ticks_of(Reader(path)) == flight.flown);
  EXPECT_EQ(Reader(path).actions().size(), 9);
  EXPECT_EQ(sql(path, "PRAGMA integrity_check"), "ok");
}

TEST_F(FailingSorties, CountAndMarkWhatALongOutageLoses) {
  TestFlight flight(archive);
  fly_weaving(flight, 100);
  flight.flushed();
  FaultyDisk::room_bytes = 0;
  fly_weaving(flight, 100);
  EXPECT_EQ(ticks_of(Reader(flight.flushed())).size(), 100);
  fly_weaving(flight, 20'000);
  flight.recorder->add_samples({"emg_raw", "", 10'000}, 0.0, std::vector<double>(400'000));
  FaultyDisk::room_bytes = FaultyDisk::plenty;
  flight.flushed();
  fly_weaving(flight, 100);

  const Losses losses = flight.recorder->losses();
  const Reader reader(flight.land());
  EXPECT_EQ(reader.header().losses, losses);
  std::size_t samples = 0;
  reader.read_samples(0, [&](double, double, std::span<const float> values) { samples += values.size(); });
  EXPECT_GT(losses.samples, 0);
  EXPECT_EQ(samples + losses.samples, 400'000);

  std::vector<Tick> expected = flight.flown;
  std::vector<Action> gaps = reader.actions(kinds::gap);
  std::ranges::reverse(gaps);
  for (const Action& gap : gaps) {
    expected.erase(expected.begin() + gap.tick, expected.begin() + gap.tick + std::stol(gap.values.at(0).second));
  }
  EXPECT_GT(losses.ticks, 10'000);
  EXPECT_EQ(expected.size() + losses.ticks, 20'300);
  EXPECT_TRUE(ticks_of(reader) == expected);
}

TEST_F(FailingSorties, NeverHoldUpTheTickWhenTheDiskHangs) {
  TestFlight flight(archive);
  FaultyDisk::hangs = true;
  flight.hold(0.01, {});
  EXPECT_TRUE(testing::eventually([] { return FaultyDisk::hung.load(); }));
  for (int i = 0; i < 1000; ++i) flight.recorder->push(flight.step({}));
  EXPECT_THAT(std::string(flight.recorder->failure()), HasSubstr("too slow"));
  const std::uint64_t lost = flight.recorder->losses().ticks;
  FaultyDisk::hangs = false;

  const Reader reader(flight.land());
  EXPECT_EQ(ticks_of(reader).size() + lost, 1001);
  EXPECT_EQ(reader.actions(kinds::gap).at(0).tick, 1001 - lost);
}

TEST_F(Sorties, RaiseAnAlarmWhileTheFolderCannotBeMade) {
  const auto obstacle = scratch.write("in-the-way", "a file");
  Archive blocked(obstacle / "data");
  TestFlight flight(blocked);
  flight.hold(1, {});
  flight.flushed();
  EXPECT_EQ(flight.recorder->failure(), "the data folder cannot be written");
  std::filesystem::remove(obstacle);
  EXPECT_TRUE(ticks_of(Reader(flight.flushed())) == flight.flown);
  EXPECT_EQ(flight.recorder->failure(), "");
}

TEST_F(Sorties, RaiseAnAlarmAtTheLimitOfFileSize) {
  TestFlight flight(archive);
  rlimit usual{};
  getrlimit(RLIMIT_FSIZE, &usual);
  const rlimit small{200'000, usual.rlim_max};
  setrlimit(RLIMIT_FSIZE, &small);
  fly_weaving(flight, 10'000);
  flight.flushed();
  setrlimit(RLIMIT_FSIZE, &usual);
  EXPECT_EQ(flight.recorder->failure(), "the disk is full");
}

TEST_F(Sorties, RaiseAnAlarmWhenTheFileIsDeletedInFlight) {
  TestFlight flight(archive);
  flight.hold(1, {});
  std::filesystem::remove(flight.flushed());
  flight.hold(1, {});
  flight.flushed();
  EXPECT_THAT(std::string(flight.recorder->failure()), HasSubstr("deleted"));
}

[[noreturn]] void fly_until_killed(const std::filesystem::path& folder, std::atomic<std::int64_t>& pushed) {
  alarm(120);
  Archive archive(folder);
  TestFlight flight(archive);
  flight.hold(0.01, {.gz = 5});
  flight.flushed();
  for (;; pushed = flight.next_tick) {
    flight.hold(0.01, {.gz = 5});
    std::this_thread::sleep_for(std::chrono::milliseconds(10));
  }
}

TEST(KilledSortie, OpensWithAtMostItsLastSecondMissing) {
  const testing::ScratchFolder scratch;
  void* shared = mmap(nullptr, sizeof(std::int64_t), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
  auto& pushed = *new (shared) std::atomic<std::int64_t>(0);
  const pid_t child = fork();
  ASSERT_GE(child, 0);
  if (child == 0) fly_until_killed(scratch.path(), pushed);
  EXPECT_TRUE(testing::eventually([&] { return pushed >= 180; }));
  kill(child, SIGKILL);
  waitpid(child, nullptr, 0);

  const testing::ScratchFolder copy;
  std::filesystem::copy(scratch.path(), copy.path());
  const Archive restarted(scratch.path());
  const std::string name = restarted.ids().at(0) + ".sortie";
  const Reader as_left(copy.path() / name);
  EXPECT_FALSE(as_left.header().finished);
  EXPECT_GE(ticks_of(as_left).size(), pushed - 100);

  EXPECT_TRUE(testing::eventually([&] { return !std::filesystem::exists(scratch.path() / (name + "-wal")); }));
  EXPECT_TRUE(ticks_of(Reader(scratch.path() / name)) == ticks_of(as_left));
  EXPECT_EQ(sql(scratch.path() / name, "PRAGMA integrity_check"), "ok");
}

}  // namespace
}  // namespace bioconaid::sortie
