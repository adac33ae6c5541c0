#include <algorithm>
#include <cmath>
#include <random>

#include "tests/lib/formats/reading.hpp"

namespace bioconaid::formats {
namespace {

TEST(Limits, EachRefusalNamesItsLimit) {
  EXPECT_THAT(profile_refusal(std::string(2U << 20, '1')), HasSubstr("in.csv:1: the line is longer than the limit"));
  EXPECT_THAT(profile_refusal(repeated("1,", 5000) + "\n"), HasSubstr("limit of 4096 columns"));
  EXPECT_THAT(profile_refusal(repeated("words\n", 1300) + "time_s,gz\n0,1\n"), HasSubstr("limit of 1000 lines"));
  EXPECT_THAT(profile_refusal("time_s,gz\n0,1\n1e6,1\n"), AllOf(HasSubstr("in.csv:3"), HasSubstr("limit of 48 h")));
  EXPECT_THAT(profile_refusal("time_s,gz\n0,1\n1e300,1\n"), HasSubstr("in.csv:3"));

  std::string leap = "time_s,x\n";
  for (int i = 0; i < 200; ++i) leap += std::to_string(i / 1000.0) + ",1\n";
  EXPECT_THAT(signals_refusal(leap + "1e8,1\n"), HasSubstr("samples to fill, beyond the limit"));
}

TEST(Limits, DamagedFilesAreRefusedOrGiveSoundValues) {
  const std::vector<std::string> originals{
      "Run 7\nTime;Gz;suit_psi;roll\n[s];[g];;\n0;1;0;350\n1,5;4,25;;10\n1,5;2;3;20\n0:09;1;0;0\n",
      "# rate_hz 10\ntime_ms,\"a (mV)\",gz\n0,1,2\n10,NaN,3\n20,4,5\n30,6,7\n",
      "FileType=text/acmi/"
      "tacview\n#0\n1,T=0|0|9|0|0|0,Type=Air\n#1\n1,T=0.001||\n#2\n1,T=0.002||8\n#3\n1,T=0.003||\n-1\n"};
  const std::string_view alphabet = "0123456789.,;:-|#\"\\ \t\n\xC2";
  std::mt19937 random(1);
  int read = 0;
  for (int round = 0; round < 1500; ++round) {
    std::string text = originals[round % originals.size()];
    for (int edit = 0; edit <= round % 4; ++edit) {
      const std::size_t at = random() % text.size();
      const std::size_t length = random() % 2;
      text.replace(at, length, 1, alphabet[random() % alphabet.size()]);
    }
    refusal([&] {
      const Points points = profile_of(text).points;
      const auto out_of_order = [](auto a, auto b) { return !(a.first < b.first); };
      EXPECT_TRUE(!points.empty() && std::adjacent_find(points.begin(), points.end(), out_of_order) == points.end())
          << text;
      EXPECT_TRUE(std::all_of(points.begin(), points.end(), [](auto point) { return std::abs(point.second) <= 30; }))
          << text;
      ++read;
    });
    refusal([&] {
      for (const Signal& signal : signals_of(text).signals) {
        EXPECT_TRUE(signal.rate_hz > 0 && !signal.samples.empty()) << text;
        EXPECT_TRUE(std::all_of(signal.samples.begin(), signal.samples.end(), [](double x) {
          return std::isfinite(x);
        })) << text;
      }
    });
  }
  EXPECT_GT(read, 200);
}

}  // namespace
}  // namespace bioconaid::formats
