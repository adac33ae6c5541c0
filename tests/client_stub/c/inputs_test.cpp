// The C interface judges its inputs as a server does, and can answer the very frame that was sent.

#include "tests/client_stub/c/host.hpp"
#include "tests/support/eventually.hpp"

namespace bioconaid::testing {
namespace {

class InProcessAndOnAServer : public ::testing::TestWithParam<bool> {
 protected:
  std::optional<TestServer> server = GetParam() ? std::optional<TestServer>(std::in_place) : std::nullopt;
  Host host{{}, server ? &*server : nullptr};
};

INSTANTIATE_TEST_SUITE_P(C, InProcessAndOnAServer, ::testing::Bool());

TEST_P(InProcessAndOnAServer, AClockThatSticksInGlocClearsThePicture) {
  host.hold(9, 12);
  ASSERT_TRUE(eventually([&] {
    return host.exchange(frame_at(host.now_s, 1)) == BIOCONAID_OK && host.reply.faults != 0 &&
           changes_no_pixel(host.reply);
  }));
  EXPECT_EQ(host.reply.faults, BIOCONAID_FAULT_CLOCK_STUCK);
  EXPECT_EQ(host.reply.flags & (BIOCONAID_VALID | BIOCONAID_CONTROLS_IGNORED), 0);
  EXPECT_THAT(host.health().problem, ::testing::HasSubstr("time_s"));
  EXPECT_THAT(C_FUNCTION(host.library, bioconaid_fault_advice)(host.reply.faults), ::testing::HasSubstr("time_s"));
}

TEST_P(InProcessAndOnAServer, ATrueNineGIsBelievedAndASuitAtZeroIsNot) {
  host.hold(1, 3);
  EXPECT_EQ(host.hold(9.3, 20).back().faults, 0);
  EXPECT_EQ(host.hold(5, 2, BIOCONAID_HAS_SUIT).back().faults, BIOCONAID_FAULT_SUIT_ZERO);
  EXPECT_STREQ(C_FUNCTION(host.library, bioconaid_status_name)(host.reply.status), "doubtful_input");
}

TEST_P(InProcessAndOnAServer, ReceiveAnswersTheFrameThatWasSent) {
  const auto send = C_FUNCTION(host.library, bioconaid_send);
  const auto receive = C_FUNCTION(host.library, bioconaid_receive);
  ASSERT_TRUE(eventually([&] { return host.health().connected != 0; }));
  for (int second = 0; second < 4; ++second) {
    const bioconaid_frame frame = frame_at(second, 1 + second);
    ASSERT_EQ(send(host.cockpit, &frame, nullptr), BIOCONAID_OK);
    ASSERT_TRUE(eventually([&] {
      return receive(host.cockpit, 0.05, &host.reply, nullptr) == BIOCONAID_OK &&
             (host.reply.flags & BIOCONAID_CURRENT) != 0;
    }));
    EXPECT_EQ(host.reply.gz, 1 + second);
  }
  const bioconaid_frame bad = frame_at(5, 99);
  EXPECT_EQ(send(host.cockpit, &bad, nullptr), BIOCONAID_ERROR_INVALID);
  EXPECT_EQ(receive(host.cockpit, -1, &host.reply, nullptr), BIOCONAID_ERROR_INVALID);
  EXPECT_EQ(host.reply.gz, 4);
  EXPECT_EQ(host.reply.flags & BIOCONAID_CURRENT, 0);
}

}  // namespace
}  // namespace bioconaid::testing
