#include "emg/synthetic_pilot.hpp"
#include "tests/server/test_server.hpp"
#include "tests/support/eventually.hpp"

namespace bioconaid::server {
namespace {

using ::testing::StartsWith;

class CockpitService : public ::testing::Test, public TestServer {
 protected:
  v1::Command frame(const std::string& id, const std::string& fields) {
    return call(&Stub::SendFrame, id + "frame {" + fields + "}").command();
  }
};

TEST_F(CockpitService, OpensListsAndCloses) {
  const std::string first = open("name: 'left' setup { preset: 'listing' settings { key: 'seat_deg' value: '30' } }");
  open("name: 'right' setup { pilot: 'novice' }");
  const auto list = call(&Stub::ListCockpits, "");
  ASSERT_EQ(list.cockpits_size(), 2);
  EXPECT_EQ(list.cockpits(0).clock(), v1::CLOCK_WALL);
  EXPECT_EQ(list.cockpits(0).settings().at("tick_hz"), "5");
  EXPECT_EQ(list.cockpits(0).settings().at("seat_deg"), "30");
  EXPECT_EQ(list.cockpits(1).settings().at("pilot.name"), "novice");

  call(&Stub::CloseCockpit, first);
  EXPECT_EQ(call(&Stub::ListCockpits, "").cockpits(0).name(), "right");
  frame(first, "gz: 1");
  EXPECT_EQ(status.error_code(), grpc::NOT_FOUND);
}

TEST_F(CockpitService, ABadFieldGetsInvalidArgumentWithItsNameAndChangesNothing) {
  const std::string id = open();
  frame(id, "time_s: 0 gz: 6");
  const v1::Command before = frame(id, "time_s: 4 gz: 6");
  for (const auto& [fields, start] : {std::pair{"time_s: 5", "3 gz is missing"},
                                      {"gz: 1", "3 time_s is missing"},
                                      {"time_s: 5 gz: nan", "3 gz is nan"},
                                      {"time_s: 5 gz: -40", "3 gz is -40"},
                                      {"time_s: inf gz: 1", "3 time_s is inf"},
                                      {"time_s: 5 gz: 1 suit_mmhg: 1e9", "3 suit_mmhg is"},
                                      {"time_s: 5 gz: 1 synthetic_effort: 2", "3 synthetic_effort"}}) {
    frame(id, fields);
    EXPECT_THAT(outcome(), StartsWith(start));
  }
  call(&Stub::ConfigureCockpit, id + "subject { name: 'new' } setup { settings { key: 'seat_deg' value: '200' } }");
  EXPECT_THAT(outcome(), StartsWith("3 seat_deg is \"200\""));
  call(&Stub::ConfigureCockpit, id + "setup { settings { key: 'tick_hz' value: '50' } }");
  EXPECT_THAT(outcome(), StartsWith("3 tick_hz cannot change"));
  call(&Stub::ConfigureCockpit, id + "setup { pilot: '/etc/passwd' }");
  EXPECT_THAT(outcome(), StartsWith("3 setup.pilot"));
  call(&Stub::AddMark, id + "text: 'two\\nlines'");
  EXPECT_THAT(outcome(), StartsWith("3 text holds a line break"));

  const v1::Cockpit after = call(&Stub::GetCockpit, id).cockpit();
  EXPECT_EQ(after.command().DebugString(), before.DebugString());
  EXPECT_EQ(after.subject().name(), "");
  EXPECT_EQ(after.link().frames_refused(), 7);
}

TEST_F(CockpitService, OneBadSampleDoesNotEndAStream) {
  const std::string id = open();
  grpc::ClientContext context;
  const auto stream = stub->Fly(&context);
  v1::FlyResponse response;
  for (int i = 0; i < 100; ++i) {
    const std::string fields = "time_s: " + std::to_string(i * 0.1) + (i == 50 ? " gz: -40" : " gz: 2.5");
    stream->Write(message_of<v1::FlyRequest>((i == 0 ? id : "") + "frame {" + fields + "}"));
    ASSERT_TRUE(stream->Read(&response));
    EXPECT_EQ(response.refusal().code(), i == 50 ? grpc::INVALID_ARGUMENT : 0);
    EXPECT_EQ(response.command().state(), v1::STATE_CLEAR);
  }
  stream->WritesDone();
  EXPECT_TRUE(stream->Finish().ok());
}

TEST_F(CockpitService, EachEyeSeesFurthestToItsOwnSide) {
  const v1::Field field = frame(open(), "time_s: 0 gz: 1").picture().field();
  ASSERT_EQ(field.left_radius_deg_size(), 24);
  // Equation 11 of Rogers et al. 1981 at 120 mmHg, at 0, 90, 180 and 270 degrees.
  EXPECT_NEAR(field.right_radius_deg(0), 101.13, 0.01);
  EXPECT_NEAR(field.left_radius_deg(0), 81.44, 0.01);
  EXPECT_NEAR(field.left_radius_deg(6), 89.03, 0.01);
  EXPECT_NEAR(field.left_radius_deg(12), 101.13, 0.01);
  EXPECT_NEAR(field.left_radius_deg(18), 92.50, 0.01);
}

TEST_F(CockpitService, TheInstructorsCallsReachThePilot) {
  const std::string id = open("clock: CLOCK_HOST setup { settings { key: 'suit' value: 'standard' } }");
  frame(id, "time_s: 0 gz: 9");
  EXPECT_GT(frame(id, "time_s: 2 gz: 9 emg_v: 3").emg_v(), 0);
  call(&Stub::SetSwitches, id + "emg_feedback: false suit_failed: true");
  const v1::Command out = frame(id, "time_s: 12 gz: 9 emg_v: 3");
  EXPECT_EQ(out.state(), v1::STATE_GLOC);
  EXPECT_TRUE(out.controls_ignored());
  EXPECT_EQ(out.suit_mmhg(), 0);

  call(&Stub::PauseCockpit, id + "paused: true");
  EXPECT_EQ(frame(id, "time_s: 20 gz: 1").pv_mmhg(), out.pv_mmhg());
  call(&Stub::PauseCockpit, id + "paused: false");
  call(&Stub::SetSwitches, id + "effect: false");
  frame(id, "time_s: 21 gz: 9");
  const v1::Command off = frame(id, "time_s: 21.5 gz: 9");
  EXPECT_EQ(off.status(), v1::STATUS_OFF);
  EXPECT_EQ(off.picture().brightness_center(), 1);

  EXPECT_EQ(call(&Stub::AddMark, id + "text: 'Break turn'").cockpit().mark(), "Break turn");
  EXPECT_EQ(call(&Stub::TrackLevel, id + "commanded_v: 2").cockpit().coaching().tracking().commanded_v(), 2);
  EXPECT_EQ(call(&Stub::ResetCockpit, id).cockpit().pilot_state(), v1::STATE_CLEAR);
}

TEST_F(CockpitService, LevelFlightWithTheWrongSignGetsAWarning) {
  const std::string id = open("");
  for (int i = 0; i < 20; ++i) frame(id, "gz: -1");
  EXPECT_THAT(frame(id, "gz: -1").warning(), ::testing::HasSubstr("sign"));
}

TEST_F(CockpitService, AClockThatSticksIsNamedInTheReply) {
  const std::string id = open();
  for (const char* time_s : {"0", "6", "12"}) frame(id, std::string("gz: 9 time_s: ") + time_s);
  v1::Command command;
  for (int i = 0; i < 20; ++i, pass(0.1)) command = frame(id, "gz: 1 time_s: 12");
  EXPECT_EQ(command.picture().brightness_center(), 1);
  EXPECT_EQ(command.status(), v1::STATUS_STALE_INPUT);
  EXPECT_THAT(command.warning(), StartsWith("time_s does not advance"));
  EXPECT_THAT(command.faults(), ::testing::ElementsAre(v1::INPUT_FAULT_CLOCK_STUCK));
}

TEST_F(CockpitService, ANewEmgStreamTakesOverFromOneThatHasFallenSilent) {
  const auto chunk = message_of<v1::StreamEmgRequest>(open() + "rate_hz: 1000 samples: [1, 2]");
  std::array<grpc::ClientContext, 2> contexts;
  std::array<v1::StreamEmgResponse, 2> summaries;
  const auto broken = stub->StreamEmg(&contexts[0], &summaries[0]);
  broken->Write(chunk);
  ASSERT_TRUE(testing::eventually([&] {
    const auto feed = server.registry().all().front()->emg.feed();
    return feed && feed->counts().processed == 2;
  }));
  pass(1);
  const auto fresh = stub->StreamEmg(&contexts[1], &summaries[1]);
  fresh->WriteLast(chunk, {});
  EXPECT_TRUE(fresh->Finish().ok());
  broken->WriteLast(chunk, {});
  EXPECT_EQ(broken->Finish().error_code(), grpc::FAILED_PRECONDITION);
}

TEST_F(CockpitService, StreamedEmgEarnsProtectionOnceCalibrated) {
  const std::string id = open();
  call(&Stub::CalibrateEmg, id + "step: CALIBRATION_STEP_REST");
  EXPECT_EQ(status.error_code(), grpc::FAILED_PRECONDITION);

  grpc::ClientContext context;
  v1::StreamEmgResponse summary;
  const auto stream = stub->StreamEmg(&context, &summary);
  emg::SyntheticPilot pilot({2000, 2});
  std::uint64_t sent = 0;
  const auto send_a_second = [&](double effort) {
    auto request = message_of<v1::StreamEmgRequest>(id + "rate_hz: 2000 channels: 2");
    std::vector<double> values(4000);
    pilot.generate(effort, values);
    for (const double value : values) request.add_samples(static_cast<float>(value));
    stream->Write(request);
    sent += 2000;
    ASSERT_TRUE(testing::eventually([&] {
      const auto feed = server.registry().all().front()->emg.feed();
      return feed && feed->counts().processed == sent;
    }));
  };

  send_a_second(0);
  EXPECT_EQ(frame(id, "time_s: 0 gz: 5").emg_quality(), v1::EMG_QUALITY_UNCALIBRATED);
  call(&Stub::CalibrateEmg, id + "step: CALIBRATION_STEP_REST duration_s: 1");
  send_a_second(0);
  call(&Stub::CalibrateEmg, id + "step: CALIBRATION_STEP_STRAIN duration_s: 1");
  send_a_second(1);
  EXPECT_EQ(call(&Stub::CalibrateEmg, id + "step: CALIBRATION_STEP_FINISH").emg().calibration().strain_size(), 2);
  send_a_second(1);
  const v1::Command command = frame(id, "time_s: 2 gz: 5");
  EXPECT_EQ(command.emg_quality(), v1::EMG_QUALITY_GOOD);
  EXPECT_GT(command.pvs_mmhg(), 20);

  grpc::ClientContext second_context;
  const auto second = stub->StreamEmg(&second_context, &summary);
  second->WriteLast(message_of<v1::StreamEmgRequest>(id + "rate_hz: 1000"), {});
  EXPECT_EQ(second->Finish().error_code(), grpc::FAILED_PRECONDITION);

  stream->WritesDone();
  ASSERT_TRUE(stream->Finish().ok());
  EXPECT_EQ(summary.emg().samples_received(), sent);
  pass(0.5);
  EXPECT_EQ(frame(id, "time_s: 3 gz: 5").emg_quality(), v1::EMG_QUALITY_STALE);
}

TEST_F(CockpitService, AStalledWatcherMissesUpdatesWhileEveryFrameIsAnswered) {
  const std::string id = open("clock: CLOCK_HOST name: '" + std::string(200, 'n') + "'");
  grpc::ClientContext context;
  const auto watcher = stub->WatchCockpit(&context, message_of<v1::WatchCockpitRequest>(id + "rate_hz: 100"));
  v1::WatchCockpitResponse update;
  ASSERT_TRUE(watcher->Read(&update));

  // Until the watcher's window is full and its updates have stopped: the count of missed ones then stands still.
  const auto& missed = server.registry().telemetry().watch_updates_dropped;
  int frames = 0;
  for (int standing = 0; standing < 200; ++frames) {
    const std::uint64_t before = missed;
    pass(0.02);
    ASSERT_EQ(frame(id, "gz: 2 time_s: " + std::to_string(frames)).time_s(), frames);
    std::this_thread::sleep_for(std::chrono::milliseconds(1));
    standing = missed == before ? standing + 1 : 0;
  }

  while (update.cockpit().command().time_s() < frames - 1) ASSERT_TRUE(watcher->Read(&update));
  EXPECT_GE(update.updates_dropped(), 390);
  call(&Stub::CloseCockpit, id);
  pass(1);
  while (watcher->Read(&update)) continue;
  EXPECT_TRUE(watcher->Finish().ok());
}

TEST(Limits, CockpitsWatchersAndMessagesPastThemAreRefused) {
  TestServer test({.rules = {.max_cockpits = 1, .max_watchers = 0}});
  const std::string id = test.open();
  test.open();
  EXPECT_THAT(test.outcome(), StartsWith("8 this server is full at 1 cockpits"));

  grpc::ClientContext context;
  EXPECT_EQ(test.stub->WatchCockpit(&context, message_of<v1::WatchCockpitRequest>(id))->Finish().error_code(),
            grpc::RESOURCE_EXHAUSTED);

  test.call(&Stub::AddMark, id + "text: '" + std::string(1 << 20, 'x') + "'");
  EXPECT_EQ(test.status.error_code(), grpc::RESOURCE_EXHAUSTED);
  EXPECT_EQ(test.call(&Stub::GetCockpit, id).cockpit().mark(), "");
}

}  // namespace
}  // namespace bioconaid::server
