#include "server/server_settings.hpp"

#include "server/metrics.hpp"
#include "tests/server/test_server.hpp"
#include "tests/support/files.hpp"

namespace bioconaid::server {
namespace {

using ::testing::HasSubstr;

std::string settings_error(std::string_view text) {
  try {
    server_settings_of(config::parse_settings(text, "site.toml"));
  } catch (const std::invalid_argument& error) {
    return error.what();
  }
  return "accepted";
}

TEST(ServerSettings, Version1Opens) {
  const auto settings = server_settings_of(config::read_settings(testing::source_file("tests/config/version_1.toml")));
  EXPECT_EQ(settings.listen, "127.0.0.1:0");
  EXPECT_EQ(settings.rules.max_cockpits, 12);
  EXPECT_EQ(settings.cockpit.seat_deg, 30);
  EXPECT_EQ(settings.sensors.at(0).cockpit, "left");
  EXPECT_EQ(settings.sensors.at(0).format.rate_hz, 2000);
  EXPECT_EQ(settings.tokens.at(0).role, Role::instructor);
}

TEST(ServerSettings, AMistakeIsAnErrorWithItsLine) {
  EXPECT_EQ(settings_error("[server]\nlisen = 'x'"),
            "site.toml:2: unknown setting \"server.lisen\"; did you mean \"listen\"?");
  EXPECT_THAT(settings_error("[server]\n\nmax_cockpits = 1.5"),
              HasSubstr("site.toml:3: server.max_cockpits is \"1.5\""));
  EXPECT_THAT(settings_error("[emg]\nrate_hz = 1000"), HasSubstr("site.toml:2: this [emg] table needs a source"));
  EXPECT_THAT(settings_error("[access.desk]\ntoken = '0123456789abcdef'"), HasSubstr("needs a role"));
}

TEST(ServerSettings, NoErrorQuotesAToken) {
  for (const char* text : {"[access.a]\ntoken = 'hush'", "[access.a]\ntokn = 'hush'", "[access.a]\ntoken = hush",
                           "[server]\ntoken = 'hush'"}) {
    EXPECT_THAT(settings_error(text), ::testing::AllOf(HasSubstr("site.toml:2"), ::testing::Not(HasSubstr("hush"))));
  }
}

TEST(ServerSettings, PathsCountFromTheFile) {
  EXPECT_EQ(server_settings_of(config::parse_settings("server.data = 'sorties'", ""), "/site").data, "/site/sorties");
}

TEST(ServerSettings, PilotsInItsFolderAreOffered) {
  const testing::ScratchFolder folder;
  folder.write("visitor.toml", "[pilot]\nname = 'Visitor'");
  TestServer test({.pilots = folder.path()});
  EXPECT_EQ(test.call(&Stub::OpenCockpit, "setup { pilot: 'visitor' }").cockpit().settings().at("pilot.name"),
            "Visitor");
}

TEST(Metrics, CountsOutliveTheirCockpit) {
  TestServer test;
  const std::string id = test.open("");
  test.call(&Stub::SendFrame, id + "frame { gz: 2 }");
  test.call(&Stub::SendFrame, id + "frame { gz: 99 }");
  test.pass(1);
  EXPECT_THAT(metrics_text(test.server.registry()), HasSubstr("\nbioconaid_cockpits_stale 1"));
  test.call(&Stub::CloseCockpit, id);
  for (const char* line : {"cockpits 0", "frames_total 1", "frames_refused_total 1", "ticks_total 11",
                           "tick_slips_total 89", "frame_latency_seconds_count 1"}) {
    EXPECT_THAT(metrics_text(test.server.registry()), HasSubstr(std::string("\nbioconaid_") + line + '\n'));
  }
}

}  // namespace
}  // namespace bioconaid::server
