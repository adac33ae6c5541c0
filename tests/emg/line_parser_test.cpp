#include "emg/sources/line_parser.hpp"

#include "tests/emg/signals.hpp"

namespace bioconaid::emg {
namespace {

using ::testing::ElementsAre;

std::vector<double> parsed(std::string_view bytes, std::size_t channels = 1) {
  std::vector<double> values;
  LineParser(channels).parse(bytes, values);
  return values;
}

TEST(LineParser, ReadsWhatSketchesPrint) {
  EXPECT_THAT(parsed("512\n-3.5\r\n+7\r 1e2 \n"), ElementsAre(512, -3.5, 7, 100));
  EXPECT_THAT(parsed("512,498\n1\t2\n3 4\n5; 6\n7,8,\n", 2), ElementsAre(512, 498, 1, 2, 3, 4, 5, 6, 7, 8));
  EXPECT_THAT(parsed("emg:512\tb:3\nt=99,EMG= 7\n>emg:8\nsensor: 9\n"), ElementsAre(512, 7, 8, 9));
  EXPECT_THAT(parsed("ms:5 emg1:1 emg2:2\nleft:3,right:4\n", 2), ElementsAre(1, 2, 3, 4));
}

TEST(LineParser, TakesASecondLabelledFieldWhenTwoChannelsAreAskedFor) {
  EXPECT_THAT(parsed("emg:512\tb:3\n", 2), ElementsAre(512, 3));
}

TEST(LineParser, CountsChatterAndWrongCountsButNotBlankLines) {
  LineParser parser(1);
  std::vector<double> values;
  parser.parse("ets Jun  8 2016 00:22:57\r\n\r\nrst:0x1 (POWERON)\nnan\novf\n1e999\n1000,512\n5\n51\xff\x1b\n", values);
  EXPECT_THAT(values, ElementsAre(5));
  EXPECT_EQ(parser.bad_lines(), 7);
  EXPECT_EQ(parser.last_bad_line(), "51??");
}

TEST(LineParser, AnEndlessLineIsOneBadLine) {
  LineParser parser(1);
  std::vector<double> values;
  parser.parse(std::string(100000, '1') + "\n2\n", values);
  EXPECT_THAT(values, ElementsAre(2));
  EXPECT_EQ(parser.bad_lines(), 1);
}

TEST(LineParser, RandomBytesGiveTheSameWholeFiniteSamplesHoweverTheyAreCut) {
  const std::string alphabet = std::string("0123456789012345,,\n\n\r\t :=.-+emg\xff") + '\0';
  std::mt19937 random(1);
  std::string bytes(50000, ' ');
  for (char& byte : bytes) byte = alphabet[random() % alphabet.size()];
  const auto whole = parsed(bytes, 2);
  EXPECT_GT(whole.size(), 100);
  EXPECT_EQ(whole.size() % 2, 0);
  EXPECT_TRUE(std::ranges::all_of(whole, [](double value) { return std::isfinite(value); }));

  LineParser parser(2);
  std::vector<double> pieces;
  for (std::size_t i = 0, size = 0; i < bytes.size(); i += size) {
    size = random() % 9;
    parser.parse(bytes.substr(i, size), pieces);
  }
  EXPECT_TRUE(pieces == whole);
}

}  // namespace
}  // namespace bioconaid::emg
