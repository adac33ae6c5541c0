#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <algorithm>

#include "bioconaid/v1/sortie_service.pb.h"
#include "server/api/rpcs.hpp"
#include "server/cockpits/refusal.hpp"
#include "tests/sortie/test_flight.hpp"
#include "tests/support/files.hpp"

namespace bioconaid::server {
namespace {

using ::testing::HasSubstr;
using ::testing::Not;
using testing::TestFlight;

class Debrief : public ::testing::Test {
 protected:
  Debrief() { add_debrief_rpcs(table, &archive); }

  template <typename Response, typename Request>
  Response call(const Request& request, Role role = Role::instructor) {
    const std::string& name = Request::descriptor()->name();
    Response response;
    table.find(name.substr(0, name.size() - std::string_view("Request").size()))->call({role}, request, response);
    EXPECT_LT(response.ByteSizeLong(), 4'000'000);
    return response;
  }

  template <typename Response, typename Request>
  std::string refusal(const Request& request, Code code) {
    try {
      call<Response>(request);
    } catch (const std::exception& error) {
      EXPECT_EQ(Refusal(error).code(), code) << error.what();
      return error.what();
    }
    return "it was not refused";
  }

  testing::ScratchFolder scratch;
  sortie::Archive archive{scratch.path() / "data"};
  RpcTable table;
};

template <typename Request>
Request about(const std::string& id) {
  Request request;
  request.set_sortie_id(id);
  return request;
}

/// A turn at 6 G, which blacks out the 1981 model's relaxed pilot and which a full strain holds.
void turn(TestFlight& flight, const std::string& name, double emg_v) {
  flight.mark(name);
  flight.hold(12, {.gz = 6, .emg_v = emg_v});
  flight.hold(18, {});
}

const v1::TimelineSeries& series(const v1::GetSortieTimelineResponse& timeline, std::string_view name) {
  const auto found = std::ranges::find(timeline.series(), name, &v1::TimelineSeries::name);
  return found == timeline.series().end() ? v1::TimelineSeries::default_instance() : *found;
}

TEST_F(Debrief, EveryCallIsForInstructorsOnly) {
  const auto* service = v1::Sortie::descriptor()->file()->service(0);
  for (int i = 0; i < service->method_count(); ++i) {
    const Rpc* rpc = table.find(service->method(i)->name());
    ASSERT_NE(rpc, nullptr) << service->method(i)->name();
    const std::unique_ptr<Rpc::Message> response(rpc->response_prototype->New());
    for (const Role role : {Role::host, Role::observer}) {
      EXPECT_THAT([&] { rpc->call({role}, *rpc->request_prototype, *response); },
                  ::testing::Throws<Refusal>(::testing::Property(&Refusal::code, Code::permission_denied)));
    }
  }
}

TEST_F(Debrief, ListsNewestFirstInPagesAndNamesAFileThatItCannotRead) {
  const auto at = std::chrono::system_clock::from_time_t;
  TestFlight older(archive, {{"subject", "Subject 01"}, {"cockpit", "Bay 2"}}, testing::classic_setup, at(1773480413));
  turn(older, "turn", 0);
  older.land();
  TestFlight live(archive, {}, testing::classic_setup, at(1773484013));
  live.hold(1, {});
  live.flushed();
  scratch.write("data/1999.sortie", "not one");

  v1::ListSortiesRequest request;
  request.set_page_size(2);
  const auto page = call<v1::ListSortiesResponse>(request);
  ASSERT_EQ(page.sorties_size(), 2);
  EXPECT_TRUE(page.sorties(0).recording() && !page.sorties(0).finished());
  const v1::Sortie& sortie = page.sorties(1);
  EXPECT_TRUE(!sortie.recording() && sortie.finished());
  EXPECT_EQ(sortie.started(), "2026-03-14T09:26:53Z");
  EXPECT_EQ(sortie.subject().name() + sortie.cockpit(), "Subject 01Bay 2");
  EXPECT_NEAR(sortie.totals().duration_s(), 29.99, 1e-9);
  EXPECT_EQ(sortie.totals().peak_gz(), 6);
  EXPECT_EQ(sortie.episode_counts().at("blackout"), 1);

  request.set_page_token(page.next_page_token());
  const auto last = call<v1::ListSortiesResponse>(request);
  ASSERT_EQ(last.sorties_size(), 1);
  EXPECT_THAT(last.sorties(0).problem(), HasSubstr("not a sortie"));
  EXPECT_EQ(last.next_page_token(), "");
}

TEST_F(Debrief, FindsNothingOutsideItsFolderOrWithoutOne) {
  TestFlight flight(archive);
  flight.hold(1, {});
  std::filesystem::copy(flight.land(), scratch.path() / "outside.sortie");
  for (const std::string& id : {std::string("../outside"), (scratch.path() / "outside").string(),
                                flight.id + std::string(".sortie\0", 8), std::string(5000, 'x')}) {
    EXPECT_THAT(refusal<v1::GetSortieResponse>(about<v1::GetSortieRequest>(id), Code::not_found),
                HasSubstr("no sortie"));
  }
  add_debrief_rpcs(table, nullptr);
  EXPECT_EQ(call<v1::ListSortiesResponse>(v1::ListSortiesRequest()).sorties_size(), 0);
  EXPECT_THAT(refusal<v1::GetSortieResponse>(about<v1::GetSortieRequest>(flight.id), Code::not_found),
              HasSubstr("--data"));
}

TEST_F(Debrief, ShowsASortieInFlightWithWhatChangedAndKeepsAnswers) {
  TestFlight flight(archive);
  flight.hold(2, {});
  flight.change({.model = models::ModelKind::classic, .seat_deg = 30});
  flight.hold(1, {});
  auto save = about<v1::SaveDebriefAnswersRequest>(flight.id);
  save.mutable_answers()->insert({{"effort", "About right."}, {"suit", "Unsure."}});
  call<v1::SaveDebriefAnswersResponse>(save);
  save.clear_answers();
  (*save.mutable_answers())["suit"] = "";
  call<v1::SaveDebriefAnswersResponse>(save);
  save.mutable_answers()->insert({{"effort", "Lost."}, {"weather", "Fine."}});
  EXPECT_THAT(refusal<v1::SaveDebriefAnswersResponse>(save, Code::invalid_argument), HasSubstr("\"weather\""));
  flight.hold(1, {});

  const auto sortie = call<v1::GetSortieResponse>(about<v1::GetSortieRequest>(flight.id));
  EXPECT_TRUE(sortie.sortie().recording() && sortie.sortie().debriefed());
  EXPECT_NEAR(sortie.sortie().totals().duration_s(), 3.99, 1e-9);
  EXPECT_EQ(sortie.settings().at("seat_deg"), "13");
  EXPECT_EQ(sortie.actions().at(0).time_s(), 2.0);
  EXPECT_THAT(sortie.actions().at(0).values(), ::testing::ElementsAre(::testing::Pair("seat_deg", "30")));
  std::vector<std::string> answers;
  for (const auto& question : sortie.questions()) answers.push_back(question.answer());
  EXPECT_THAT(answers, ::testing::ElementsAre("", "About right.", "", "", "", "", ""));
}

TEST_F(Debrief, TimelineKeepsASpikeOfOneTickOrSampleAtEveryZoom) {
  TestFlight flight(archive);
  flight.hold(123.45, {.gz = 2});
  flight.hold(0.01, {.gz = 9});
  flight.hold(76.54, {.gz = 2});
  for (int half_second = 0; half_second < 400; ++half_second) {
    std::vector<double> raw(250);
    if (half_second == 246) raw[225] = -77;
    if (half_second % 2 == 0) flight.recorder->add_samples({"emg_raw", "", 500}, half_second / 2.0, raw);
  }
  for (const auto& [from_s, to_s, points] :
       {std::tuple(0.0, 500.0, 1), {0.0, 200.0, 100}, {0.0, 200.0, 4000}, {123.45, 190.0, 7}, {123.0, 124.0, 1000}}) {
    auto request = about<v1::GetSortieTimelineRequest>(flight.id);
    request.set_from_s(from_s);
    request.set_to_s(to_s);
    request.set_max_points(points);
    const auto timeline = call<v1::GetSortieTimelineResponse>(request);
    EXPECT_LE(timeline.time_s_size(), points);
    EXPECT_EQ(series(timeline, "roll_deg").name(), "");
    const auto& highs = series(timeline, "gz").high();
    ASSERT_EQ(highs.size(), timeline.time_s_size());
    EXPECT_EQ(std::ranges::count(highs, 2.0F), highs.size() - 1);
    const double step_s = points == 1 ? 200 : timeline.time_s(1) - timeline.time_s(0);
    const auto& lows = series(timeline, "emg_raw").low();
    for (const auto peak :
         {std::ranges::find(highs, 9.0F) - highs.begin(), std::ranges::find(lows, -77.0F) - lows.begin()}) {
      ASSERT_LT(peak, timeline.time_s_size()) << points;
      EXPECT_NEAR(timeline.time_s(static_cast<int>(peak)) + step_s / 2, 123.45, step_s) << points;
    }
  }

  auto request = about<v1::GetSortieTimelineRequest>(flight.id);
  request.set_from_s(123.46);
  request.set_max_points(3);
  EXPECT_EQ(std::ranges::max(series(call<v1::GetSortieTimelineResponse>(request), "gz").high()), 2.0F);
  request.set_from_s(1e300);
  EXPECT_EQ(call<v1::GetSortieTimelineResponse>(request).time_s_size(), 0);
  request.set_from_s(std::nan(""));
  EXPECT_THAT(refusal<v1::GetSortieTimelineResponse>(request, Code::invalid_argument), HasSubstr("from_s"));
}

TEST_F(Debrief, ScrubsToWhatThePilotWasShown) {
  TestFlight flight(archive);
  turn(flight, "relaxed", 0);
  flight.extras.effect = 0;
  turn(flight, "effect off", 0);
  flight.next_tick += 1000;
  flight.hold(1, {.gz = 2});
  const auto at = [&](double time_s, const std::string& strain = "") {
    auto request = about<v1::GetSortieInstantRequest>(flight.id);
    request.set_time_s(time_s);
    if (!strain.empty()) (*request.mutable_what_if()->mutable_settings())["strain"] = strain;
    return call<v1::GetSortieInstantResponse>(request);
  };
  EXPECT_EQ(at(8.2).command().pv_mmhg(), flight.flown.at(820).command.pv_mmhg);
  EXPECT_EQ(at(8.2).command().picture().brightness_center(), 0.0);
  EXPECT_EQ(at(8.2).mark(), "relaxed");
  EXPECT_GT(at(8.2, "ideal").command().pvs_mmhg(), 0.0);
  EXPECT_EQ(at(38.2).command().picture().brightness_center(), 1.0);
  EXPECT_EQ(at(38.2).pilot_state(), v1::STATE_BLACKOUT);
  EXPECT_EQ(at(38.2).command().status(), v1::STATUS_OFF);
  EXPECT_EQ(at(-5).command().time_s(), 0.0);
  EXPECT_EQ(at(65).command().time_s(), 59.99);
  EXPECT_EQ(at(1e9).command().time_s(), 70.99);
}

TEST_F(Debrief, ComparesByManoeuvreAndWithARerunWithoutFeedback) {
  TestFlight with(archive);
  turn(with, "Right turn", 3);
  turn(with, "Right turn", 0);
  turn(with, "Chandelle", 3);
  TestFlight without(archive);
  without.extras.switches.emg_feedback = false;
  turn(without, "right  turn ", 3);
  turn(without, "Lazy eight", 3);

  auto request = about<v1::CompareSortiesRequest>(with.id);
  const auto rerun = call<v1::CompareSortiesResponse>(request);
  request.set_other_sortie_id(without.id);
  const auto pair = call<v1::CompareSortiesResponse>(request);
  std::vector<std::string> rows;
  for (const auto& row : pair.manoeuvres()) {
    rows.push_back(row.name() + (row.has_first() ? " A" : "") + (row.has_second() ? " B" : ""));
  }
  ASSERT_THAT(rows, ::testing::ElementsAre("Right turn A B", "Right turn A", "Chandelle A", "Lazy eight B"));
  const v1::Stretch& strained = pair.manoeuvres(0).first();
  const v1::Stretch& uncredited = pair.manoeuvres(0).second();
  EXPECT_NEAR(strained.totals().duration_s(), 30, 1e-9);
  EXPECT_EQ(strained.emg_feedback_share(), 1);
  EXPECT_EQ(uncredited.emg_feedback_share(), 0);
  EXPECT_EQ(uncredited.straining_s(), 12);
  EXPECT_GT(uncredited.totals().blackout_s(), strained.totals().blackout_s() + 3);
  EXPECT_THAT(rerun.second().label(), HasSubstr("without EMG feedback"));
  EXPECT_EQ(rerun.manoeuvres().at(0).second().DebugString(), uncredited.DebugString());
}

TEST_F(Debrief, HostileTextStaysTextInReportCsvAndFileNames) {
  TestFlight flight(archive, {{"subject", testing::hostile_name}, {"cockpit", "<iframe>"}, {"<iframe>", "x"}});
  turn(flight, testing::hostile_mark, 0);
  for (const char* kind : {"<iframe>", "strain"}) flight.recorder->add({5, kind, "<iframe>", "<iframe>"});
  const std::string id = "=a \"b\" <iframe>";
  std::filesystem::rename(flight.land(), archive.folder() / (id + ".sortie"));
  auto save = about<v1::SaveDebriefAnswersRequest>(id);
  (*save.mutable_answers())["comments"] = "</dd><iframe>";
  call<v1::SaveDebriefAnswersResponse>(save);

  auto request = about<v1::GetSortieReportRequest>(id);
  const auto alone = call<v1::GetSortieReportResponse>(request);
  (*request.mutable_what_if()->mutable_settings())["pilot.name"] = "<iframe>";
  for (const std::string& html : {alone.html(), call<v1::GetSortieReportResponse>(request).html()}) {
    for (const char* tag : {"<script", "<img", "<iframe"}) EXPECT_THAT(html, Not(HasSubstr(tag)));
    EXPECT_THAT(html, HasSubstr("&#60;script&#62;alert(&#34;x&#34;)"));
    EXPECT_THAT(html, HasSubstr("&#60;/dd&#62;"));
  }
  EXPECT_EQ(alone.file_name(), "a-b-iframe.html");

  const auto csv = call<v1::ExportSortieResponse>(about<v1::ExportSortieRequest>(id));
  EXPECT_EQ(csv.file_name(), "a-b-iframe.csv");
  EXPECT_EQ(std::ranges::count(csv.csv(), '\n'), 3001);
  EXPECT_THAT(csv.csv(), HasSubstr(R"csv(,"'=cmd|'/C calc'!A0 <script>alert(""x"")</script> ../..\etc/passwd",)csv"
                                   R"csv("'+1;'=2"",""</text>)csv"));
}

TEST_F(Debrief, EveryAnswerFitsAMessageHoweverMuchWasMarked) {
  TestFlight flight(archive);
  for (int i = 0; i < 5000; ++i) {
    flight.mark(std::string(1000, '<'));
    flight.hold(0.01, {.gz = 6});
    if (i % 500 == 0) flight.flushed();
  }
  EXPECT_TRUE(call<v1::GetSortieResponse>(about<v1::GetSortieRequest>(flight.id)).abridged());
  EXPECT_TRUE(call<v1::CompareSortiesResponse>(about<v1::CompareSortiesRequest>(flight.id)).abridged());
  auto report = about<v1::GetSortieReportRequest>(flight.id);
  report.set_other_sortie_id(flight.id);
  EXPECT_THAT(call<v1::GetSortieReportResponse>(report).html(), HasSubstr(" more.</p>"));

  auto request = about<v1::ExportSortieRequest>(flight.id);
  std::ptrdiff_t rows = 0;
  do {
    const auto page = call<v1::ExportSortieResponse>(request);
    rows += std::ranges::count(page.csv(), '\n');
    request.set_page_token(page.next_page_token());
  } while (!request.page_token().empty());
  EXPECT_EQ(rows, 5001);
  request.set_page_token("12 monkeys");
  EXPECT_THAT(refusal<v1::ExportSortieResponse>(request, Code::invalid_argument), HasSubstr("page_token"));
}

}  // namespace
}  // namespace bioconaid::server
