#include "client_stub/mailbox.hpp"

#include <gtest/gtest.h>

#include <thread>

#include "tests/support/allocations/allocation_counter.hpp"

namespace bioconaid::client {
namespace {

using models::Status;
using std::chrono::milliseconds;

const models::Reply unconscious{
    .status = Status::ok,
    .command = {.state = models::State::gloc,
                .picture = {.brightness_center = 0, .tunnel_opacity = 1, .field = {.limit_deg = 0}},
                .controls_ignored = true}};

void answer_all(Mailbox& mailbox) {
  while (const auto message = mailbox.take_frame())
    mailbox.deliver({unconscious, message->generation, message->number});
}

TEST(Mailbox, ThePictureIsClearWithinHalfASecondOfTheLastAnswer) {
  for (const int frame_ms : {4, 16, 50, 100}) {
    Mailbox mailbox;
    const Mailbox::Instant death;
    mailbox.exchange({}, death);
    answer_all(mailbox);
    models::Reply reply = mailbox.exchange({}, death + milliseconds(frame_ms));
    EXPECT_EQ(reply.command, unconscious.command);
    for (int ms = 2 * frame_ms; ms <= 500; ms += frame_ms) {
      const double before = reply.command.picture.brightness_center;
      reply = mailbox.exchange({}, death + milliseconds(ms));
      EXPECT_GE(reply.command.picture.brightness_center, before);
      EXPECT_LE(reply.command.picture.brightness_center, before + frame_ms / 150.0) << "a fade, not a cut";
    }
    EXPECT_EQ(reply.command, models::Command{}) << frame_ms;
    EXPECT_EQ(reply.status, Status::server_lost);
  }
}

TEST(Mailbox, ASlowHostWithAHealthyServerDoesNotFade) {
  Mailbox mailbox;
  mailbox.exchange({}, {});
  answer_all(mailbox);
  EXPECT_EQ(mailbox.exchange({}, Mailbox::Instant(milliseconds(2000))).command, unconscious.command);
}

TEST(Mailbox, ThePictureComesBackByAFadeWhenTheServerDoes) {
  Mailbox mailbox;
  Mailbox::Instant now;
  for (int frame = 0; frame < 60; ++frame) mailbox.exchange({}, now += milliseconds(10));
  double brightness = 1;
  for (int frame = 0; frame < 20; ++frame) {
    answer_all(mailbox);
    const double next = mailbox.exchange({}, now += milliseconds(10)).command.picture.brightness_center;
    ASSERT_LT(brightness - next, 0.06);
    brightness = next;
  }
  EXPECT_EQ(brightness, 0);
}

TEST(Mailbox, AHostThatStallsInTheDarkSeesNoFlash) {
  Mailbox mailbox;
  Mailbox::Instant now;
  mailbox.exchange({}, now);
  answer_all(mailbox);
  mailbox.exchange({}, now += milliseconds(600));
  for (const double effect : {0.0, 0.0, 0.3, 0.6, 0.9, 1.0}) {
    mailbox.take_frame();
    mailbox.deliver({{.status = Status::ok, .command = faded(unconscious.command, effect), .effect = effect}, 0, 0});
    EXPECT_EQ(mailbox.exchange({}, now += milliseconds(50)).command, unconscious.command);
  }
}

TEST(Mailbox, AReplyIsCurrentOnlyIfItAnswersTheNewestFrame) {
  Mailbox mailbox;
  const std::size_t before = testing::allocations_on_this_thread();
  mailbox.send({}, {});
  EXPECT_FALSE(mailbox.receive({}).current);
  mailbox.await_answer(Mailbox::Instant::max());  // Without a server it returns at once.
  mailbox.set_connected(true);
  answer_all(mailbox);
  mailbox.await_answer(Mailbox::Instant::max());
  EXPECT_TRUE(mailbox.receive({}).current);
  mailbox.send({}, {});
  mailbox.await_answer({});
  const Received late = mailbox.receive({});
  EXPECT_FALSE(late.current);
  EXPECT_EQ(late.reply.command, unconscious.command);
  EXPECT_EQ(testing::allocations_on_this_thread(), before);
}

TEST(Mailbox, AnAnswerFromBeforeAResetIsNotShown) {
  Mailbox mailbox;
  mailbox.exchange({}, {});
  answer_all(mailbox);
  mailbox.exchange({}, {});
  mailbox.start_new_generation();
  answer_all(mailbox);
  EXPECT_EQ(mailbox.exchange({}, {}).command, models::Command{});
}

TEST(Mailbox, WithNobodyReadingItCountsDropsAndNeitherWaitsNorAllocates) {
  Mailbox mailbox;
  const std::size_t before = testing::allocations_on_this_thread();
  for (std::size_t frame = 0; frame < Mailbox::capacity + 44; ++frame) mailbox.exchange({}, {});
  EXPECT_EQ(testing::allocations_on_this_thread(), before);
  EXPECT_EQ(mailbox.dropped(), 44);
}

TEST(Mailbox, AcrossThreadsEveryFrameIsAnsweredInOrderOrCounted) {
  constexpr int frames = 20'000;
  Mailbox mailbox;
  std::atomic<std::uint64_t> answered = 0;
  std::thread worker([&] {
    while (mailbox.await_frame()) {
      const auto message = mailbox.take_frame().value_or(Mailbox::Message<models::Frame>{});
      mailbox.deliver({{.time_s = message.content.time_s}, message.generation, 0});
      ++answered;
    }
  });
  double newest_s = 0;
  for (int frame = 0; frame < frames; ++frame) {
    const double time_s = mailbox.exchange({.time_s = static_cast<double>(frame)}, {}).time_s;
    EXPECT_GE(time_s, newest_s);
    newest_s = time_s;
  }
  while (answered + mailbox.dropped() < frames) std::this_thread::yield();
  mailbox.close();
  worker.join();
  EXPECT_EQ(answered + mailbox.dropped(), frames);
}

}  // namespace
}  // namespace bioconaid::client
