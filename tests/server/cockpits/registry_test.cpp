#include <thread>

#include "server/cockpits/refusal.hpp"
#include "server/cockpits/ticker.hpp"
#include "sortie/rerun/rerun.hpp"
#include "sortie/store/archive.hpp"
#include "tests/server/cockpits/test_registry.hpp"
#include "tests/support/allocations/allocation_counter.hpp"
#include "tests/support/eventually.hpp"
#include "tests/support/files.hpp"

namespace bioconaid::server {
namespace {

using std::chrono::milliseconds;

TEST(WallSchedule, LateWakingNeverAddsUpToDrift) {
  const Instant start{std::chrono::hours(24 * 200)};
  WallSchedule schedule(60, start);
  std::int64_t ticks = 0;
  while (schedule.next_deadline() <= start + std::chrono::hours(1)) {
    ticks += schedule.take_due(schedule.next_deadline() + milliseconds(3)).ticks;
  }
  EXPECT_EQ(ticks, 60 * 3600);
}

TEST(WallSchedule, CatchingUpIsBoundedAndTheRestAreSlips) {
  WallSchedule schedule(100, {});
  EXPECT_EQ(schedule.take_due(Instant(milliseconds(9))).ticks, 0);
  EXPECT_EQ(schedule.take_due(Instant(milliseconds(50))).ticks, 5);
  const auto due = schedule.take_due(Instant(milliseconds(5050)));
  EXPECT_EQ(due.ticks, 11);
  EXPECT_EQ(due.slips, 489);
  EXPECT_EQ(schedule.next_deadline(), Instant(milliseconds(5060)));
}

TEST(CockpitRegistry, CockpitsAreIndependentAndKeepTheirOwnRates) {
  TestRegistry test;
  const auto pulling = test.registry.open({});
  const auto idle = test.registry.open({.setup = {.tick_hz = 5}});
  EXPECT_EQ(test.fly(*pulling, hard_pull, 12).command.state, models::State::gloc);
  EXPECT_EQ(idle->snapshot(test.now).loop.pilot_state, models::State::clear);
  EXPECT_EQ(pulling->flight.counts().ticks, 1200);
  EXPECT_EQ(idle->flight.counts().ticks, 60);
}

TEST(CockpitRegistry, RefusesACockpitPastItsLimitUntilOneCloses) {
  TestRegistry test({.max_cockpits = 1});
  const auto first = test.registry.open({});
  EXPECT_THROW(test.registry.open({}), Refusal);
  test.registry.close(first);
  EXPECT_THROW((void)test.registry.find(first->id), Refusal);
  EXPECT_NO_THROW(test.registry.open({}));
}

TEST(CockpitRegistry, ClosingEndsTheSortieWhileAStreamStillHoldsTheCockpit) {
  const testing::ScratchFolder folder;
  sortie::Archive archive(folder.path());
  TestRegistry test({}, &archive);
  const auto held = test.registry.open({});
  test.fly(*held, level_flight, 1);
  const std::string id = held->snapshot(test.now).sortie_id;
  test.registry.close(held);
  archive.flush();
  EXPECT_TRUE(sortie::Reader(archive.find(id).value_or("")).header().finished);
}

TEST(CockpitRegistry, AStutterHoldsTheLoadAndALongerSilenceRestsThePilot) {
  TestRegistry test;
  const auto cockpit = test.registry.open({});
  test.fly(*cockpit, hard_pull, 1);
  EXPECT_EQ(test.fly(*cockpit, {}, 0.9).command.gz, 9);
  EXPECT_EQ(test.fly(*cockpit, {}, 0.2).command.gz, 1);
}

TEST(CockpitRegistry, ReapsOnlyWhatIsAbandoned) {
  TestRegistry test({.abandon_after_s = 5});
  const auto flown = test.registry.open({});
  const auto streaming = test.registry.open({});
  const auto abandoned = test.registry.open({});
  streaming->activity.stream_opened();
  test.fly(*flown, level_flight, 4.9);
  EXPECT_TRUE(test.registry.run_maintenance().empty());
  test.fly(*flown, level_flight, 5.2);
  EXPECT_EQ(test.registry.run_maintenance(), std::vector{abandoned});
  EXPECT_EQ(test.registry.all().size(), 2);
}

TEST(CockpitRegistry, ASensorGoesToAHostThatRestartsButIsNotTakenFromAPilotInFlight) {
  TestRegistry test;
  const auto feed = test.registry.emg_processor().open({});
  test.registry.add_sensor("left", {feed, "udp:1"});
  EXPECT_EQ(test.registry.open({.name = "right"})->emg.feed(), nullptr);
  const auto first = test.registry.open({.name = "left"});
  test.fly(*first, level_flight, 1);
  EXPECT_EQ(test.registry.open({.name = "left"})->emg.feed(), nullptr);
  test.fly(*first, {}, 2);
  EXPECT_EQ(test.registry.open({.name = "left", .owner = "another"})->emg.feed(), nullptr);
  EXPECT_EQ(test.registry.open({.name = "left"})->emg.feed(), feed);
  EXPECT_EQ(first->emg.feed(), nullptr);
}

TEST(Ticker, ItsThreadAllocatesNothingOnceRunning) {
  std::atomic<std::size_t> allocations = 0;
  const auto main_thread = std::this_thread::get_id();
  CockpitRegistry registry({}, nullptr, [&] {
    if (std::this_thread::get_id() != main_thread) allocations = testing::allocations_on_this_thread();
    return std::chrono::steady_clock::now();
  });
  const Ticker ticker(registry);
  const auto cockpit = registry.open({.setup = {.tick_hz = 1000}});
  const auto after_wakings = [&](int count) {
    for (int i = 0; i < count; ++i) {
      const std::uint64_t ticks = cockpit->flight.counts().ticks;
      EXPECT_TRUE(testing::eventually([&] { return cockpit->flight.counts().ticks > ticks; }));
    }
    return allocations.load();
  };
  const std::size_t warmed_up = after_wakings(5);
  EXPECT_EQ(after_wakings(20), warmed_up);
}

// Every thread of the server at once, for ThreadSanitizer. Whatever the interleaving, the sortie must replay.
TEST(Ticker, ASortieReplaysToIdenticalResultsWhateverTheThreadsDid) {
  const testing::ScratchFolder folder;
  sortie::Archive archive(folder.path());
  std::string sortie_id;
  {
    CockpitRegistry registry({}, recording_to(&archive));
    const Ticker ticker(registry);
    const auto cockpit = registry.open({.setup = {.tick_hz = 200}, .synthetic_emg = true});
    sortie_id = cockpit->snapshot(registry.now()).sortie_id;
    const auto repeat = [&](auto work) {
      return std::jthread([&, work] {
        for (int i = 0; i < 60 || cockpit->flight.counts().ticks < 100;
             ++i, std::this_thread::sleep_for(milliseconds(3)))
          work(i);
      });
    };
    const auto host = repeat([&](int i) {
      cockpit->flight.send({.signals = {.gz = 1.0 + i % 8, .suit_mmhg = 100}}, registry.now());
      cockpit->emg.set_synthetic_effort(i % 2);
    });
    const auto instructor = repeat([&](int i) {
      cockpit->controls.set(static_cast<Switch>(i % 3), i % 2 == 0, "", registry.now());
      if (i % 20 == 5) cockpit->controls.configure({{"model", i % 40 == 5 ? "classic" : "physiological"}}, "");
      if (i % 20 == 15) cockpit->controls.reset("");
    });
    const auto watcher = repeat([&](int) {
      std::uint64_t seen = 0;
      EXPECT_LE(cockpit->emg.raw_since(seen).size(), 1000);
      EXPECT_EQ(cockpit->snapshot(registry.now()).loop.recording_failure, "");
      registry.close(registry.open({}));
      registry.run_maintenance();
    });
  }
  archive.flush();

  const sortie::Reader reader(archive.find(sortie_id).value_or(""));
  std::vector<models::Command> recorded;
  std::vector<models::Command> replayed;
  reader.play([&](const sortie::Tick& tick) { recorded.push_back(tick.command); });
  sortie::rerun(reader, {}, [&](const sortie::Tick& tick) { replayed.push_back(tick.command); });
  EXPECT_GE(recorded.size(), 100);
  EXPECT_TRUE(recorded == replayed);
  EXPECT_EQ(reader.signals().size(), 2);
}

}  // namespace
}  // namespace bioconaid::server
