#include "lib/plot/figure.hpp"

#include <gmock/gmock.h>

#include <algorithm>
#include <cmath>

#include "lib/plot/trace.hpp"

namespace bioconaid::plot {
namespace {

using ::testing::HasSubstr;
using ::testing::Not;

TEST(Trace, KeepsOneSpikeAmongAMillionPointsInBoundedMemory) {
  Trace trace;
  for (int i = 0; i < 1'000'000; ++i) trace.add(i, i == 123'457 ? 30 : i == 700'001 ? -5 : 1);
  const auto points = trace.points();
  EXPECT_LE(points.size(), 4000);
  EXPECT_TRUE(std::ranges::is_sorted(points, {}, &Point::x));
  EXPECT_EQ(std::ranges::max(points, {}, &Point::y).x, 123'457);
  EXPECT_EQ(std::ranges::min(points, {}, &Point::y).y, -5);
}

TEST(Figure, MarkupInALabelStaysText) {
  const std::string bad = "<script>'&";
  const std::string svg = to_svg({bad, bad, bad, {{bad, {{bad, {{0, 0}, {1, 1}}}}}}, {{0, 1, bad, bad}}});
  EXPECT_THAT(svg, Not(HasSubstr("<script")));
  EXPECT_THAT(svg, HasSubstr("&#60;script&#62;&#39;&#38;"));
}

TEST(Figure, EmptyFlatAndBrokenSeriesDrawWithoutNonNumbers) {
  const std::string svg =
      to_svg({.panels = {{"empty", {{}}}, {"flat", {{"", {{2, 0}}}}}, {"gap", {{"", {{2, 1}, {2, NAN}}}}}}});
  EXPECT_THAT(svg, Not(HasSubstr("nan")));
  EXPECT_THAT(svg, Not(HasSubstr("inf")));
}

}  // namespace
}  // namespace bioconaid::plot
