#include <cmath>
#include <future>

#include "server/cockpits/registry.hpp"
#include "tests/server/test_server.hpp"
#include "tests/support/eventually.hpp"
#include "tests/support/faulty_disk.hpp"
#include "tests/support/files.hpp"

namespace bioconaid::server {
namespace {

/// A replay that has outrun a hung disk, by stream or by unary calls, beside another cockpit.
class HungDisk : public ::testing::TestWithParam<bool> {
 protected:
  static constexpr int last_frame = 150;  // 9 s apart: more ticks than may wait in memory.

  void SetUp() override {
    testing::FaultyDisk::hangs = true;
    replayed = std::async(std::launch::async, [this] { return replay(); });
    ASSERT_TRUE(testing::eventually([&] { return testing::FaultyDisk::hung && recorder->outruns_disk(); }));
  }
  void TearDown() override { testing::FaultyDisk::hangs = false; }

  /// Returns how many frames were answered.
  int replay() {
    grpc::ClientContext flight;
    const auto stream = served.stub->Fly(&flight);
    int answered = 0;
    for (int i = 0; i <= last_frame; ++i) {
      std::string text = id + "frame {time_s: " + std::to_string(9 * i);
      for (const char* field : {" gz: ", " gx: ", " suit_mmhg: ", " breathing_mmhg: ", " emg_v: "})
        text += field + std::to_string(2 + std::sin(i));
      text += "}";
      grpc::ClientContext call;
      v1::FlyResponse flown;
      v1::SendFrameResponse sent;
      answered += GetParam() ? stream->Write(message_of<v1::FlyRequest>(text)) && stream->Read(&flown)
                             : served.stub->SendFrame(&call, message_of<v1::SendFrameRequest>(text), &sent).ok();
    }
    stream->WritesDone();
    return stream->Finish().ok() ? answered : 0;
  }

  testing::FaultyDisk disk;
  testing::ScratchFolder folder;
  TestServer served{{.data = folder.path()}};
  std::string id = served.open();
  std::shared_ptr<Cockpit> cockpit = served.server.registry().all().at(0);
  std::shared_ptr<sortie::Recorder> recorder = cockpit->flight.recorder();
  std::future<int> replayed;
};

TEST_P(HungDisk, HoldsOnlyTheReplayWhichThenLosesNothing) {
  const std::string other = served.open();
  for (int i = 0; i < 300; ++i) {
    served.call(&Stub::SendFrame, other + "frame {time_s: " + std::to_string(i / 60.0) + " gz: 1}");
    ASSERT_TRUE(served.status.ok()) << served.outcome();
  }
  EXPECT_LT(cockpit->flight.counts().frames, last_frame);

  testing::FaultyDisk::hangs = false;
  EXPECT_EQ(replayed.get(), last_frame + 1);
  EXPECT_EQ(recorder->losses(), sortie::Losses{});
}

TEST_P(HungDisk, LetsTheReplayGoOnAfterFiveSecondsAndCountsWhatIsLost) {
  ASSERT_TRUE(cockpit->flight.waits_for_disk(served.now));
  served.pass(5.1);
  EXPECT_EQ(replayed.get(), last_frame + 1);
  EXPECT_GT(recorder->losses().ticks, 0);
}

TEST_P(HungDisk, DoesNotHoldAHostThatIsNoFasterThanRealTime) {
  EXPECT_FALSE(cockpit->flight.waits_for_disk(served.now.load() + std::chrono::seconds(9 * last_frame)));
  EXPECT_TRUE(cockpit->flight.waits_for_disk(served.now));
}

INSTANTIATE_TEST_SUITE_P(Frames, HungDisk, ::testing::Bool(),
                         [](const auto& each) { return each.param ? "Streamed" : "Unary"; });

}  // namespace
}  // namespace bioconaid::server
