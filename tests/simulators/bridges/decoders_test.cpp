#include <gmock/gmock.h>

#include <random>

#include "simulators/bridges/flightgear.hpp"
#include "tests/simulators/bridges/packets.hpp"

namespace bioconaid::testing {
namespace {

using bridges::make_decoder;

auto refuses_with(const char* words) {
  return ::testing::ThrowsMessage<std::invalid_argument>(::testing::HasSubstr(words));
}

auto decoding(Simulator simulator, const std::vector<std::string>& packets) {
  return [=] {
    const auto decoder = make_decoder(simulator);
    for (const std::string& packet : packets) decoder->decode(packet);
  };
}

TEST(Decoder, GivesTheSameFrameFromEachSimulatorsSignsAndUnits) {
  for (const auto& facts : bridges::simulators) {
    SCOPED_TRACE(facts.name);
    const std::string packet = packet_of(facts.simulator, {.time_s = 12.5, .gz = 4.25, .gx = 0.5});
    const models::Frame frame = make_decoder(facts.simulator)->decode(packet).frame.value();
    EXPECT_EQ(frame.time_s, 12.5);
    EXPECT_NEAR(frame.signals.gz, 4.25, 1e-6);
    EXPECT_NEAR(frame.signals.gx, 0.5, 1e-6);
    EXPECT_EQ(frame.roll_deg, 30.0);
    EXPECT_EQ(frame.heading_deg, 270.0);
    EXPECT_FALSE(frame.paused || frame.outside_view);
  }
}

TEST(Decoder, TakesAReplayAsAPauseWithAClearPicture) {
  for (const Simulator simulator : {Simulator::flightgear, Simulator::xplane}) {
    const models::Frame frame = make_decoder(simulator)->decode(packet_of(simulator, {.replay = true})).frame.value();
    EXPECT_TRUE(frame.paused && frame.outside_view);
  }
}

TEST(Decoder, NeverMakesZeroGOfAMissingOne) {
  const std::string time_only = rref_answer({{"sim/time/total_flight_time_sec", 1.0}});
  EXPECT_THAT(decoding(Simulator::xplane, {time_only, time_only}), refuses_with("gz is missing"));
  for (const Simulator simulator : {Simulator::flightgear, Simulator::xplane}) {
    EXPECT_THAT(decoding(simulator, {packet_of(simulator, {.gz = 0.0, .gx = 0.0})}), refuses_with("gz is missing"));
  }
  EXPECT_THAT(decoding(Simulator::dcs, {"dcs,1,2.0,,,0,0,0,0\n"}), refuses_with("gz is missing"));
  EXPECT_THAT(decoding(Simulator::jsbsim, {"<LABELS> ,Time,Altitude\n", "0.1,3000\n"}), refuses_with("gz is missing"));
}

TEST(Decoder, RefusesAnotherSimulatorsPackets) {
  for (const auto& reader : bridges::simulators) {
    for (const auto& writer : bridges::simulators) {
      if (reader.simulator == writer.simulator) continue;
      EXPECT_THROW(decoding(reader.simulator, {packet_of(writer.simulator, {})})(), std::invalid_argument);
    }
  }
  EXPECT_THAT(decoding(Simulator::dcs, {"\x1b[2J,1"}), refuses_with("starts \"?[2J\""));
  EXPECT_THAT(decoding(Simulator::dcs, {std::string(20000, ',')}), refuses_with("longer than"));
}

TEST(Decoder, KeepsTheNewsOfAFlightWhoseFirstFrameIsBad) {
  for (const Simulator simulator : {Simulator::flightgear, Simulator::dcs}) {
    const auto decoder = make_decoder(simulator);
    decoder->decode(packet_of(simulator, {}));
    EXPECT_THROW(decoder->decode(packet_of(simulator, {.gz = 80.0, .flight = 2})), std::invalid_argument);
    EXPECT_TRUE(decoder->decode(packet_of(simulator, {.flight = 2})).new_flight);
    EXPECT_FALSE(decoder->decode(packet_of(simulator, {.flight = 2})).new_flight);
  }
}

TEST(Decoder, ReadsOnAfterDamagedPackets) {
  std::mt19937 random(1981);
  for (const auto& facts : bridges::simulators) {
    const auto decoder = make_decoder(facts.simulator);
    const std::string good = packet_of(facts.simulator, {.time_s = 7.0, .gz = 3.0});
    int refused = 0;
    for (int trial = 0; trial < 1000; ++trial) {
      std::string damaged = good;
      damaged[random() % good.size()] = static_cast<char>(random());
      if (trial % 2 == 0) damaged.resize(random() % good.size());
      try {
        decoder->decode(damaged);
      } catch (const std::invalid_argument&) {
        ++refused;
      }
      ASSERT_NEAR(decoder->decode(good).frame.value().signals.gz, 3.0, 1e-6);
    }
    EXPECT_GT(refused, 400) << facts.name;
  }
}

TEST(JsbsimDecoder, FindsGByItsLabelInAnyLayout) {
  const auto decoder = make_decoder(Simulator::jsbsim);
  const std::string row = "         0.5,        3000,         2.5,          45\n";
  EXPECT_THAT([&] { decoder->decode(row); }, refuses_with("no <LABELS> line"));
  EXPECT_TRUE(decoder->decode("<LABELS> ,Time,Altitude,Nz,Phi (deg)\n").new_flight);
  EXPECT_FALSE(decoder->decode("<STATUS>Event 1 executed\n").frame);
  const models::Frame frame = decoder->decode(row).frame.value();
  EXPECT_EQ(frame.signals.gz, 2.5);
  EXPECT_EQ(frame.roll_deg, 45.0);
}

TEST(XPlaneDecoder, JoinsAFrameThatComesInTwoPackets) {
  const auto decoder = make_decoder(Simulator::xplane);
  EXPECT_FALSE(decoder->decode(rref_answer({{"sim/time/total_flight_time_sec", 4.0}})).frame);
  const bridges::Decoded decoded =
      decoder->decode(rref_answer({{"sim/flightmodel/forces/g_nrml", 6.0}, {"sim/graphics/settings/dim_gload", 1.0}}));
  EXPECT_EQ(decoded.frame.value().time_s, 4.0);
  EXPECT_EQ(decoded.frame.value().signals.gz, 6.0);
  EXPECT_THAT(std::string(decoded.notice), ::testing::HasSubstr("own G dimming"));
}

TEST(XPlaneRequest, HasTheLayoutThatXPlaneDocuments) {
  // Python's struct.pack("<5sii400s", b"RREF", 60, 7, name).
  std::string expected("RREF\0\x3c\0\0\0\x07\0\0\0sim/flightmodel/forces/g_nrml", 42);
  expected.resize(413);
  EXPECT_THAT(bridges::xplane_requests(60), ::testing::Contains(expected));
}

TEST(FlightGearVeil, IsClearBlackOrRed) {
  EXPECT_EQ(bridges::flightgear_dimming_line({}, 7), "0.0000,0.0000,7\n");
  EXPECT_EQ(bridges::flightgear_dimming_line({.brightness_side = 0.0}, 8), "0.5000,0.0000,8\n");
  EXPECT_EQ(bridges::flightgear_dimming_line({.brightness_center = 0.0, .brightness_side = 0.0}, 9),
            "1.0000,0.0000,9\n");
  EXPECT_EQ(bridges::flightgear_dimming_line({.redness = 1.0}, 10), "0.8000,0.6667,10\n");
}

}  // namespace
}  // namespace bioconaid::testing
