#include "lib/formats/wfdb/wfdb.hpp"

#include "tests/lib/formats/reading.hpp"

namespace bioconaid::formats {
namespace {

using namespace std::string_view_literals;

Recording wfdb_of(const std::string& header, std::string_view data) {
  return read_wfdb(header, "r.hea", [&](const std::string& file) { return ByteReader::memory(data, file); }, {});
}

TEST(Wfdb, EachFormatDecodesMinusTwoAndFive) {
  const std::vector<std::pair<std::string, std::string_view>> formats{
      {"16", "\xFE\xFF\x05\x00"sv},  {"61", "\xFF\xFE\x00\x05"sv},
      {"160", "\xFE\x7F\x05\x80"sv}, {"80", "\x7E\x85"sv},
      {"212", "\xFE\x0F\x05"sv},     {"24", "\xFE\xFF\xFF\x05\x00\x00"sv},
      {"8", "\xFE\x07"sv},           {"32", "\xFE\xFF\xFF\xFF\x05\x00\x00\x00"sv},
      {"80+3", "abc\x7E\x85"sv}};
  for (const auto& [format, data] : formats) {
    const Recording recording = wfdb_of("r 1 100 2\nr.dat " + format + " 2(1)/uV 12 0 0 3 0 lead I\n", data);
    EXPECT_THAT(recording.signals.at(0).samples, ElementsAre(-1.5, 2)) << format;
    EXPECT_EQ(recording.signals[0].name, "lead I");
    EXPECT_EQ(joined(recording.notes), "") << format;
  }
}

TEST(Wfdb, FramesHoldSeveralRatesSkewAndMissingSamples) {
  const Recording recording = wfdb_of("r 2 10\nr.dat 80x2 1\nr.dat 80:1 1\n", "\x81\x82\x8A\x00\x84\x8B\x85\x86\x8C"sv);
  EXPECT_THAT(recording.signals.at(0).samples, ElementsAre(1, 2, 3, 4, 5, 6));
  EXPECT_EQ(recording.signals[0].rate_hz, 20);
  EXPECT_THAT(recording.signals.at(1).samples, ElementsAre(11, 12, 12));
  EXPECT_EQ(recording.annotations.at(0).text, "gap");
}

TEST(Wfdb, DamageIsReported) {
  EXPECT_THAT(joined(wfdb_of("r 1 10 2\nr.dat 80 1 8 0 1 99\n", "\x81\x82").notes), HasSubstr("checksum"));
  EXPECT_THAT(joined(wfdb_of("r 1 10 9\nr.dat 80\n", "\x81\x82").notes), HasSubstr("2 of 9 frames"));
  EXPECT_THAT(refusal([] { wfdb_of("r 1 10\nr.dat 516\n", "ab"); }), HasSubstr("format 516 is not read"));
  EXPECT_THAT(refusal([] { wfdb_of("r 1 10 999999999\nr.dat 16\n", "ab"); }), HasSubstr("limit of 134217728 samples"));
  EXPECT_THAT(refusal([] { wfdb_of("r 1 fast\nr.dat 16\n", "ab"); }), HasSubstr("r.hea:1: the rate is \"fast\""));
  EXPECT_THAT(refusal([] { wfdb_of("r 1 10\n../r.dat 16\n", "ab"); }), HasSubstr("beside the header"));
}

TEST(Wfdb, RecordOpensByAnyOfItsNamesAndAnnotationsUseItsClock) {
  const ScratchFolder folder;
  folder.write("r.hea", "r 1 100 2\r\nr.dat 80 1\r\n");
  folder.write("r.dat", "\x81\x82");
  folder.write("r.csv", "time_s,x\n0,7\n1,8\n");
  for (const char* name : {"r", "r.hea", "r.dat"}) {
    EXPECT_THAT(read_signals(folder.path() / name).signals.at(0).samples, ElementsAre(1, 2)) << name;
  }
  EXPECT_THAT(read_signals(folder.path() / "r.csv").signals.at(0).samples, ElementsAre(7, 8));

  // N at sample 50; a skip of 65536; a change of rhythm 14 samples on, with the note "(VT".
  const std::string_view bytes = "\x32\x04\x00\xEC\x01\x00\x00\x00\x0E\x70\x03\xFC(VT\x00\x00\x00"sv;
  const auto annotations = read_signals(folder.write("r.atr", bytes)).annotations;
  ASSERT_EQ(annotations.size(), 2U);
  EXPECT_EQ(std::tuple(annotations[0].time_s, annotations[0].text, annotations[0].beat), std::tuple(0.5, "N", true));
  EXPECT_EQ(std::tuple(annotations[1].time_s, annotations[1].text, annotations[1].beat),
            std::tuple(656.0, "+ (VT", false));
  EXPECT_THAT(signals_refusal(bytes), HasSubstr("--rate-hz"));
}

}  // namespace
}  // namespace bioconaid::formats
