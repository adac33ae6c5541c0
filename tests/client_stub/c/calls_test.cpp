#include <cmath>
#include <csignal>

#include "client_stub/shader/uniforms.hpp"
#include "config/settings_file.hpp"
#include "models/engine.hpp"
#include "tests/client_stub/c/host.hpp"
#include "tests/support/allocations/allocation_counter.hpp"
#include "tests/support/eventually.hpp"

namespace bioconaid::testing {
namespace {

using ::testing::HasSubstr;

std::string complaint_about(const std::vector<bioconaid_setting>& settings, int code = BIOCONAID_ERROR_INVALID) {
  const Library library(BIOCONAID_LOCAL_LIBRARY);
  bioconaid_error error{};
  auto* cockpit = reinterpret_cast<bioconaid_cockpit*>(&error);
  EXPECT_EQ(C_FUNCTION(library, bioconaid_open)(settings.data(), settings.size(), &cockpit, &error), code);
  EXPECT_EQ(cockpit, nullptr);
  return error.message;
}

void expect_same_pilot(const std::vector<bioconaid_setting>& given, const models::SettingList& meant) {
  models::Setup setup{.suit = models::SuitSource::standard, .strain = models::StrainSource::ideal};
  models::set(setup, meant);
  models::Engine engine(setup);
  std::vector<bioconaid_setting> settings{{"suit", "standard"}, {"strain", "ideal"}};
  settings.insert(settings.end(), given.begin(), given.end());
  Host host(settings);
  for (int i = 0; i < 200; ++i) {
    const double gz = 1.0 + i / 20.0;
    host.step(frame_at(i / 10.0, gz));
    const models::Command command = engine.advance({i / 10.0, {.gz = gz}});
    ASSERT_EQ(host.reply.pv_mmhg, command.pv_mmhg) << given.back().value;
    ASSERT_EQ(host.reply.brightness_center, command.picture.brightness_center) << given.back().value;
  }
}

TEST(CSettings, BuiltInPresetsAndPilotsAreThoseOfTheFiles) {
  for (const std::string& name : config::built_in_presets()) {
    expect_same_pilot({{"preset", name.c_str()}}, config::built_in_preset(name));
  }
  for (const std::string& name : config::built_in_pilots()) {
    expect_same_pilot({{"pilot", name.c_str()}}, config::read_pilot(name));
  }
}

TEST(CSettings, ASettingOverridesAPilotThatComesAfterIt) {
  models::SettingList meant = config::read_pilot("novice");
  meant.emplace_back("pilot.pooling", "0.9");
  expect_same_pilot({{"pilot.pooling", "0.9"}, {"pilot", "novice"}}, meant);
}

TEST(CSettings, MistakesAreNamed) {
  EXPECT_THAT(complaint_about({{"seat_dg", "30"}}), HasSubstr("did you mean \"seat_deg\""));
  EXPECT_THAT(complaint_about({{"sever", "127.0.0.1:1"}}), HasSubstr("did you mean \"server\""));
  EXPECT_THAT(complaint_about({{"tick_hz", "fast"}}), HasSubstr("tick_hz is \"fast\""));
  EXPECT_THAT(complaint_about({{"pilot", "ace"}}), HasSubstr("median, novice, trained"));
  EXPECT_THAT(complaint_about({{"clock", "sun"}}), HasSubstr("host, wall"));
  EXPECT_THAT(complaint_about({{"suit", "none"}, {"strain", nullptr}}), HasSubstr("settings[1].value is NULL"));
  EXPECT_THAT(complaint_about({{"server", "127.0.0.1:1"}}, BIOCONAID_ERROR_UNSUPPORTED), HasSubstr("bioconaid_remote"));
  EXPECT_THAT(complaint_about({{"clock", "wall"}}, BIOCONAID_ERROR_UNSUPPORTED), HasSubstr("needs a server"));
}

TEST(CSettings, ALongMessageIsCutBetweenCharacters) {
  std::string name;
  for (int i = 0; i < 400; ++i) name += "é";
  const std::string message = complaint_about({{"pilot", name.c_str()}});
  EXPECT_EQ(message.size(), 510);
  EXPECT_TRUE(message.ends_with("é"));
}

TEST(CSettings, APilotThatTheServerLacksShowsInHealth) {
  const TestServer server;
  Host host({{"pilot", "ace"}}, &server);
  ASSERT_TRUE(eventually([&] { return host.health().problem[0] != '\0'; }));
  EXPECT_THAT(host.health().problem, HasSubstr("ace"));
  EXPECT_EQ(host.health().connected, 0);
}

TEST(CStructs, ANewerProgramWorksUntilItUsesWhatIsNew) {
  Host host;
  struct {
    bioconaid_frame known = frame_at(0.0, 2.0);
    double added = 0.0;
  } frame;
  struct {
    bioconaid_reply known{};
    double added = 7.0;
  } reply;
  frame.known.size = sizeof frame;
  reply.known.size = sizeof reply;
  const auto exchange = [&] {
    return C_FUNCTION(host.library, bioconaid_exchange)(host.cockpit, &frame.known, &reply.known, nullptr);
  };
  EXPECT_EQ(exchange(), BIOCONAID_OK);
  EXPECT_EQ(reply.known.gz, 2.0);
  EXPECT_EQ(reply.known.size, sizeof reply);
  EXPECT_EQ(reply.added, 7.0);
  frame.added = 1.0;
  EXPECT_EQ(exchange(), BIOCONAID_ERROR_UNSUPPORTED);
  EXPECT_EQ(host.exchange(frame_at(0.0, 1.0, 1U << 20)), BIOCONAID_ERROR_UNSUPPORTED);
}

TEST(CStructs, AForgottenSizeOrFlagIsNamed) {
  Host host;
  EXPECT_EQ(host.exchange({.flags = BIOCONAID_HAS_GZ, .gz = 1.0}), BIOCONAID_ERROR_INVALID);
  EXPECT_THAT(host.error.message, HasSubstr("frame.size is 0; set it to sizeof(bioconaid_frame)"));

  bioconaid_frame frame = frame_at(0.0, 5.0);
  frame.suit_mmhg = 200.0;
  EXPECT_EQ(host.exchange(frame), BIOCONAID_ERROR_INVALID);
  EXPECT_THAT(host.error.message, HasSubstr("BIOCONAID_HAS_SUIT"));

  host.reply = {};
  EXPECT_EQ(host.exchange(frame_at(0.0, 1.0)), BIOCONAID_ERROR_INVALID);
  EXPECT_THAT(host.error.message, HasSubstr("reply.size"));
  EXPECT_EQ(host.health().frames_answered, 0);
}

TEST(CCalls, ACockpitThatFailedToOpenDrawsAClearPicture) {
  const Library library(BIOCONAID_LOCAL_LIBRARY);
  const bioconaid_frame frame = frame_at(0.0, 9.0);
  bioconaid_reply reply{.size = sizeof reply};
  EXPECT_EQ(C_FUNCTION(library, bioconaid_exchange)(nullptr, &frame, &reply, nullptr), BIOCONAID_ERROR_INVALID);
  EXPECT_TRUE(changes_no_pixel(reply));
  EXPECT_EQ(C_FUNCTION(library, bioconaid_reset)(nullptr, nullptr), BIOCONAID_ERROR_INVALID);
  C_FUNCTION(library, bioconaid_close)(nullptr);
  EXPECT_STREQ(C_FUNCTION(library, bioconaid_status_name)(reply.status), "waiting");
  EXPECT_STREQ(C_FUNCTION(library, bioconaid_status_name)(99), "unknown");
}

TEST(CCalls, AGoodFrameAllocatesNothing) {
  const TestServer server;
  for (const TestServer* where : {&server, static_cast<const TestServer*>(nullptr)}) {
    Host host({}, where);
    const std::size_t before = allocations_on_this_thread();
    for (int i = 0; i < 100; ++i) host.exchange(frame_at(i / 10.0, 7.0));
    EXPECT_EQ(allocations_on_this_thread(), before);
    host.exchange(frame_at(0.0, NAN));
    EXPECT_GT(allocations_on_this_thread(), before) << "the counter does not see into the library";
  }
}

TEST(CCalls, EndlessNanInGlocClearsTheScreen) {
  Host host;
  ASSERT_EQ(host.hold(9.0, 12.0).back().state, BIOCONAID_STATE_GLOC);
  ASSERT_TRUE(eventually([&] { return host.exchange(frame_at(13.0, NAN)) != 0 && changes_no_pixel(host.reply); }));
  EXPECT_EQ(host.reply.status, BIOCONAID_STATUS_STALE_INPUT);
  EXPECT_EQ(host.reply.flags, 0);
  EXPECT_EQ(host.hold(9.0, 0.1).back().state, BIOCONAID_STATE_GLOC);
}

TEST(CCalls, ALostServerInGlocClearsTheScreen) {
  TestServer server;
  Host host({}, &server);
  ASSERT_EQ(host.hold(9.0, 12.0).back().state, BIOCONAID_STATE_GLOC);
  server.process().signal(SIGKILL);
  server.process().wait();
  ASSERT_TRUE(eventually([&] { return host.exchange(frame_at(13.0, 9.0)) == 0 && changes_no_pixel(host.reply); }));
  EXPECT_EQ(host.reply.status, BIOCONAID_STATUS_SERVER_LOST);
}

TEST(CCalls, TheFieldAndTheUniformsAreThoseOfTheReply) {
  Host host;
  models::Engine engine({});
  models::Picture picture;
  for (int i = 0; picture.field.limit_deg > 50.0 && i < 300; ++i) {
    host.step(frame_at(i / 10.0, 4.5));
    picture = engine.advance({i / 10.0, {.gz = 4.5}}).picture;
  }
  std::array<float, 12> uniforms{};
  C_FUNCTION(host.library, bioconaid_shader_uniforms)(&host.reply, uniforms.data());
  EXPECT_EQ(uniforms, client::shader_uniforms(picture));

  const auto radius_deg = C_FUNCTION(host.library, bioconaid_field_radius_deg);
  // Straight at the optic disc, which lies 10 degrees out and 10 degrees round below the horizontal.
  EXPECT_NEAR(radius_deg(&host.reply, BIOCONAID_EYE_RIGHT, -10.0), picture.field.limit_deg + 10.0, 1e-9);
  EXPECT_NEAR(radius_deg(&host.reply, BIOCONAID_EYE_LEFT, 10.0), picture.field.limit_deg - 10.0, 1e-9);
  EXPECT_NEAR(radius_deg(&host.reply, BIOCONAID_EYE_BOTH, 180.0), host.reply.field_half_angle_deg, 1e-9);
}

}  // namespace
}  // namespace bioconaid::testing
