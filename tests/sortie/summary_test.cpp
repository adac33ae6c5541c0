#include "sortie/report/flight_figure.hpp"
#include "tests/sortie/fixture.hpp"

namespace bioconaid::sortie {
namespace {

using models::State;

TEST(Summary, FindsEpisodesAndExtremes) {
  Summary summary;
  summary.add(10, {.pv_mmhg = 130, .gz = 2});
  summary.add(11, {.state = State::greyout, .pv_mmhg = 50, .gz = 5});
  summary.add(12, {.state = State::greyout, .pv_mmhg = 45, .gz = 6});
  summary.add(14, {.state = State::blackout, .pv_mmhg = 20, .reserve = 0.25, .gz = 4});
  summary.add(15, {.gz = 1});
  summary.add(16, {.state = State::redout, .gz = -2});
  summary.add(18, {.state = State::redout, .gz = -3});

  EXPECT_THAT(summary.episodes(), ElementsAre(Episode{State::greyout, 11, 14, 6}, Episode{State::blackout, 14, 15, 4},
                                              Episode{State::redout, 16, 18, -3}));
  EXPECT_EQ(summary.totals(), (Totals{.duration_s = 8,
                                      .peak_gz = 6,
                                      .least_gz = -3,
                                      .least_pv_mmhg = 20,
                                      .least_reserve = 0.25,
                                      .state_s = {2, 3, 1, 0, 0, 2}}));
}

TEST(Summary, TakesItsExtremesFromTheFlightAloneAndSkipsAGap) {
  Summary summary;
  summary.add(0, {.state = State::greyout, .gz = 4});
  summary.add(1, {.state = State::greyout, .gz = 4});
  summary.interrupt();
  summary.add(9, {.state = State::greyout, .gz = 5});
  summary.add(10, {.gz = 3});
  EXPECT_EQ(summary.totals().least_gz, 3);
  EXPECT_EQ(summary.totals().duration_s, 2);
  EXPECT_THAT(summary.episodes(), ElementsAre(Episode{State::greyout, 0, 1, 4}, Episode{State::greyout, 9, 10, 5}));
}

TEST(FlightFigure, DrawsSuitAndStrainingOnlyWhereTheyActed) {
  FlightFigure flight;
  flight.add(0, {});
  EXPECT_THAT(plot::to_svg(flight.figure("")), ::testing::AllOf(Not(HasSubstr("Suit")), Not(HasSubstr("Straining"))));
  flight.add(1, {.state = State::gloc, .suit_mmhg = 100}, 2.0);
  flight.mark(1, "break right");
  const std::string svg = plot::to_svg(flight.figure(""));
  for (const char* words : {"Suit pressure", "measured", "G-LOC", "break right"}) EXPECT_THAT(svg, HasSubstr(words));
}

TEST(FlightFigure, NamesTheWorstOfStatesThatFollowClosely) {
  FlightFigure flight;
  const std::array states{State::clear, State::greyout, State::blackout, State::gloc, State::recovering};
  for (int second = 0; second < 100; ++second)
    flight.add(second, {.state = states.at(second < 5 ? second : 0), .gz = 1.0 * second});
  EXPECT_THAT(plot::to_svg(flight.figure("")), HasSubstr("G-LOC"));
}

TEST(FlightFigure, StaysSmallAndKeepsThePeakOfALongFlickeringFlight) {
  FlightFigure flight;
  for (int i = 0; i < 100'000; ++i) {
    flight.add(i / 100.0, {.state = i % 10 == 0 ? State::greyout : State::clear, .gz = i == 54'321 ? 9.0 : 2.0});
  }
  const plot::Figure figure = flight.figure("");
  EXPECT_LE(figure.spans.size(), 400);
  EXPECT_EQ(figure.spans.front().from, 0.0);
  EXPECT_NEAR(figure.spans.back().to, 999.91, 1e-9);
  const std::vector<plot::Point>& loads = figure.panels.front().series.front().points;
  EXPECT_LE(loads.size(), 4000);
  EXPECT_EQ(std::ranges::max(loads, {}, &plot::Point::y).x, 543.21);
}

}  // namespace
}  // namespace bioconaid::sortie
