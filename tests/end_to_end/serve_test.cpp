#include <gmock/gmock.h>

#include <csignal>

#include "client_stub/link.hpp"
#include "tests/end_to_end/live_host.hpp"
#include "tests/support/served.hpp"

namespace bioconaid {
namespace {

TEST(Serve, ASecondServerOnTheSameAddressFailsWithAClearMessage) {
  const testing::ScratchFolder folder;
  for (const std::string& listen : {std::string("127.0.0.1:0"), "unix:" + (folder.path() / "socket").string()}) {
    const testing::Served first({}, listen);
    const auto second = testing::run_bioconaid({"serve", "--listen", first.address, "--http", "off"});
    EXPECT_EQ(second.exit_code, 1);
    EXPECT_THAT(second.err,
                ::testing::StartsWith("bioconaid: cannot listen on " + first.address + " (is another server running?"));
    EXPECT_NO_THROW(client::Link({first.address}).connect({}));
  }
}

TEST(Serve, SigtermWithStreamsOpenExitsWithZero) {
  testing::Served server;
  client::Link link({server.address});
  link.connect({.clock = client::Clock::wall});
  link.send_emg({}, std::vector<double>(10));
  link.send({});
  link.receive();
  server.signal(SIGTERM);
  EXPECT_EQ(server.wait().exit_code, 0);
  EXPECT_THROW(link.receive(), client::LinkError);
}

TEST(Serve, TokensNeverReachTheLog) {
  const testing::ScratchFolder folder;
  testing::Served server(
      {"--config",
       folder.write("site.toml",
                    "server.log_level = 'debug'\n[access.left]\nrole = 'host'\ntoken = 'right-hush-0123456789'")});
  client::Link({server.address, "right-hush-0123456789"}).connect({});
  EXPECT_THROW(client::Link({server.address, "wrong-hush-0123456789"}).connect({}), client::LinkError);
  server.signal(SIGTERM);
  EXPECT_THAT(server.wait().err,
              ::testing::AllOf(::testing::HasSubstr("opened"), ::testing::Not(::testing::HasSubstr("hush"))));
}

TEST(Serve, OneTraceGivesTheSameEventsAtAnyFrameRate) {
  const testing::Served server;
  const auto gloc_onset_s = [&](double frames_per_s) {
    client::Link link({server.address});
    link.connect({});
    for (int frame = 0; frame < 20 * frames_per_s; ++frame) {
      const double time_s = frame / frames_per_s;
      link.send({time_s, {.gz = std::min(1 + 1.25 * time_s, 7.0)}});
      const models::Reply reply = link.receive().reply;
      if (reply.command.state == models::State::gloc) return reply.time_s;
    }
    return -1.0;
  };
  const double at_60 = gloc_onset_s(60);
  EXPECT_GT(at_60, 5.0);
  EXPECT_NEAR(gloc_onset_s(240), at_60, 0.1);
  EXPECT_NEAR(gloc_onset_s(10), at_60, 0.1);
}

TEST(Client, WaitsForItsServerClearsWhenItIsKilledAndFliesOnWhenItIsBack) {
  const testing::ScratchFolder folder;
  const std::string address = "unix:" + (folder.path() / "socket").string();
  testing::LiveHost host(address);
  EXPECT_TRUE(host.clears_for_want_of_a_server());
  for (int life = 0; life < 2; ++life) {
    const testing::Served server({}, address);
    EXPECT_TRUE(host.goes_dark());
    server.signal(SIGKILL);
    EXPECT_TRUE(host.clears_for_want_of_a_server());
  }
  EXPECT_EQ(host.client.health().connections, 2);
}

TEST(Client, AResetIsClearAtOnceAndReachesTheServer) {
  const testing::Served server;
  testing::LiveHost host(server.address);
  ASSERT_TRUE(host.goes_dark());
  host.client.reset();
  EXPECT_TRUE(host.fly_until(1.5, [](const client::Reply& reply) {
    EXPECT_EQ(reply.command.state, models::State::clear);
    return reply.command.gz == 1.5;
  }));
}

TEST(Client, TellsTheIntegratorOfABadSettingOrFrame) {
  const testing::Served server;
  client::Client misspelt({server.address}, {.settings = {{"siut", "standard"}}});
  EXPECT_TRUE(testing::eventually(
      [&] { return misspelt.health().problem.find("did you mean \"suit\"") != std::string::npos; }));

  testing::LiveHost host(server.address);
  EXPECT_TRUE(host.fly_until(32.2, [&](const auto&) { return host.client.health().frames_refused > 0; }));
  EXPECT_THAT(host.client.health().problem, ::testing::HasSubstr("ft/s^2"));
}

}  // namespace
}  // namespace bioconaid
