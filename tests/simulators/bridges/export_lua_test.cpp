#include <gmock/gmock.h>

#include "lib/system/ports.hpp"
#include "tests/simulators/bridges/packets.hpp"
#include "tests/support/process.hpp"

namespace bioconaid::testing {
namespace {

TEST(ExportLua, SendsWhatTheDecoderReadsAndKeepsOtherExportersRunning) {
  system::UdpSocket socket({});
  const Outcome lua =
      Process({source_file("tests/simulators/bridges/dcs_stand_in.lua"),
               source_file("simulators/bridges/files/dcs/Export.lua"), std::to_string(socket.local().port)},
              "lua5.1")
          .wait();
  ASSERT_EQ(lua.exit_code, 0) << lua.err;
  EXPECT_EQ(lua.out, "start frame frame frame frame frame frame stop");
  EXPECT_THAT(lua.err, ::testing::EndsWith("the other exporter's bug\n"));
  EXPECT_EQ(std::ranges::count(lua.err, '\n'), 1) << "an error is logged once, and not at every frame";

  const auto decoder = bridges::make_decoder(Simulator::dcs);
  const auto next = [&] { return decoder->decode(socket.receive(std::chrono::seconds(60)).value().bytes); };
  const models::Frame turning = next().frame.value();
  EXPECT_EQ(turning.time_s, 10.5);
  EXPECT_EQ(turning.signals, (models::Signals{.gz = 5.5, .gx = 0.25}));
  EXPECT_EQ(turning.roll_deg, -60.0);
  EXPECT_EQ(turning.heading_deg, 180.0);
  EXPECT_FALSE(turning.paused || turning.outside_view);

  EXPECT_TRUE(next().frame.value().paused);
  const bridges::Decoded chase_view = next();
  EXPECT_TRUE(chase_view.frame.value().outside_view);
  EXPECT_FALSE(chase_view.frame.value().paused || chase_view.new_flight);
  EXPECT_TRUE(next().new_flight) << "another aircraft";
  EXPECT_THAT(next, ::testing::ThrowsMessage<std::invalid_argument>(::testing::HasSubstr("gz is missing")));
  const bridges::Decoded spectator = next();
  EXPECT_TRUE(spectator.new_flight && !spectator.frame);
  EXPECT_FALSE(next().frame) << "the mission's end";
  EXPECT_FALSE(socket.receive({})) << "loading the file twice sends nothing twice";
}

}  // namespace
}  // namespace bioconaid::testing
