#include "server/api/rpcs.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <limits>
#include <utility>

#include "lib/text/number_text.hpp"
#include "server/api/sortie_messages.hpp"
#include "server/cockpits/refusal.hpp"
#include "sortie/report/csv_export.hpp"
#include "sortie/report/questions.hpp"
#include "sortie/report/report.hpp"
#include "sortie/text.hpp"

namespace bioconaid::server {
namespace debrief {
namespace {

using sortie::Archive;
using sortie::Reader;

/// With all that has been flown so far, if it is still being recorded.
std::filesystem::path locate(Archive* archive, const std::string& id) {
  if (id.empty()) throw std::invalid_argument("sortie_id is missing; ListSorties gives the ids");
  if (archive == nullptr) throw Refusal(Code::not_found, "this server records no sorties; start it with --data DIR");
  archive->flush(id);
  if (const auto path = archive->find(id)) return *path;
  throw Refusal(Code::not_found, archive->recording(id)
                                     ? "nothing of sortie \"" + id + "\" has been recorded yet"
                                     : "no sortie \"" + sortie::clipped(id, 80) + "\"; ListSorties gives the ids");
}

template <typename Request>
std::optional<sortie::WhatIf> what_if_in(const Request& request) {
  return request.has_what_if() ? std::optional(read(request.what_if())) : std::nullopt;
}

std::size_t count_or(std::uint32_t count, std::size_t usual, std::size_t most, const std::string& field) {
  if (count > most) {
    throw std::invalid_argument(field + " is " + std::to_string(count) + "; expected 1 to " + std::to_string(most));
  }
  return count == 0 ? usual : count;
}

double finite_time(double time_s, const std::string& field) {
  if (std::isfinite(time_s)) return time_s;
  throw std::invalid_argument(field + " is " + to_text(time_s) + "; expected a time in seconds");
}

/// A file in the folder may have been given any name by hand.
std::string download_name(const Reader& reader, const char* ending) {
  const std::string stem = sortie::slug(reader.header().id, 100);
  return (stem.empty() ? "sortie" : stem) + ending;
}

void list(Archive* archive, const v1::ListSortiesRequest& request, v1::ListSortiesResponse& response) {
  constexpr std::size_t most_page_bytes = 3'000'000;
  const std::size_t page_size = count_or(request.page_size(), 200, 1000, "page_size");
  if (archive == nullptr) return;
  std::size_t bytes = 0;
  for (const std::string& id : archive->ids()) {
    if (!request.page_token().empty() && id >= request.page_token()) continue;
    if (std::cmp_equal(response.sorties_size(), page_size) || bytes > most_page_bytes) {
      return response.set_next_page_token(response.sorties().rbegin()->id());
    }
    v1::Sortie& message = *response.add_sorties();
    try {
      const bool recording = archive->recording(id);  // Asked first: one that ends meanwhile then reads as finished.
      write(Reader(archive->find(id).value_or(archive->folder() / id)), message);
      message.set_recording(recording && !message.finished());
    } catch (const std::exception& error) {
      message.Clear();
      message.set_id(id);
      message.set_problem(error.what());
    }
    bytes += message.ByteSizeLong();
  }
}

void get(Archive* archive, const v1::GetSortieRequest& request, v1::GetSortieResponse& response) {
  const std::filesystem::path path = locate(archive, request.sortie_id());
  const bool recording = archive->recording(request.sortie_id());
  write(Reader(path), response);
  response.mutable_sortie()->set_recording(recording && !response.sortie().finished());
}

void chart(Archive* archive, const v1::GetSortieTimelineRequest& request, v1::GetSortieTimelineResponse& response) {
  const std::size_t points = count_or(request.max_points(), 1000, 4000, "max_points");
  const double from_s = finite_time(request.from_s(), "from_s");
  const double to_s = request.has_to_s() ? finite_time(request.to_s(), "to_s") : std::numeric_limits<double>::max();
  if (to_s < from_s) throw std::invalid_argument("to_s is before from_s");
  const Reader reader(locate(archive, request.sortie_id()));
  write(sortie::timeline({reader, what_if_in(request)}, from_s, to_s, points), response);
}

void scrub(Archive* archive, const v1::GetSortieInstantRequest& request, v1::GetSortieInstantResponse& response) {
  const double time_s = finite_time(request.time_s(), "time_s");
  const Reader reader(locate(archive, request.sortie_id()));
  const auto moment = sortie::moment_at({reader, what_if_in(request)}, time_s);
  if (!moment) throw Refusal(Code::failed_precondition, "the sortie has no ticks");
  write(*moment, reader.header().time_s(moment->tick.index), response);
}

void compare(Archive* archive, const v1::CompareSortiesRequest& request, v1::CompareSortiesResponse& response) {
  const Reader first(locate(archive, request.sortie_id()));
  std::optional<sortie::WhatIf> what_if = what_if_in(request);
  if (!request.other_sortie_id().empty()) {
    return write_comparison({first}, {Reader(locate(archive, request.other_sortie_id())), what_if}, response);
  }
  write_comparison({first}, {first, what_if.value_or(sortie::WhatIf{.emg_feedback = false})}, response);
}

void save(Archive* archive, const v1::SaveDebriefAnswersRequest& request, v1::SaveDebriefAnswersResponse& response) {
  const std::filesystem::path path = locate(archive, request.sortie_id());
  sortie::save_answers(path, {request.answers().begin(), request.answers().end()});
  write(Reader(path), *response.mutable_questions());
}

void report(Archive* archive, const v1::GetSortieReportRequest& request, v1::GetSortieReportResponse& response) {
  const Reader first(locate(archive, request.sortie_id()));
  if (!request.other_sortie_id().empty()) {
    const Reader second(locate(archive, request.other_sortie_id()));
    response.set_html(sortie::report({first}, {second, what_if_in(request)}));
  } else {
    response.set_html(request.has_what_if() ? sortie::report({first}, {first, what_if_in(request)})
                                            : sortie::report({first}));
  }
  const bool alone = request.other_sortie_id().empty() && !request.has_what_if();
  response.set_file_name(download_name(first, alone ? ".html" : "-compared.html"));
}

void export_csv(Archive* archive, const v1::ExportSortieRequest& request, v1::ExportSortieResponse& response) {
  const std::string& token = request.page_token();
  std::int64_t from_tick = 0;
  const char* end = token.data() + token.size();
  if (!token.empty() && (std::from_chars(token.data(), end, from_tick).ptr != end || from_tick <= 0)) {
    throw std::invalid_argument("page_token is not one that ExportSortie gave");
  }
  const Reader reader(locate(archive, request.sortie_id()));
  sortie::CsvPage page = sortie::csv_page(reader, from_tick);
  response.set_csv(std::move(page.text));
  response.set_file_name(download_name(reader, ".csv"));
  response.set_progress(1.0);
  if (!page.next_tick) return;
  response.set_next_page_token(std::to_string(*page.next_tick));
  response.set_progress(static_cast<double>(*page.next_tick) / static_cast<double>(reader.header().end_tick));
}

template <typename Request, typename Response>
void add(RpcTable& table, Archive* archive, void (*handler)(Archive*, const Request&, Response&)) {
  table.add<Request, Response>(
      Permission::instruct, Lane::slow,
      [=](const Caller&, const Request& request, Response& response) { handler(archive, request, response); });
}

}  // namespace
}  // namespace debrief

void add_debrief_rpcs(RpcTable& table, sortie::Archive* archive) {
  debrief::add(table, archive, debrief::list);
  debrief::add(table, archive, debrief::get);
  debrief::add(table, archive, debrief::chart);
  debrief::add(table, archive, debrief::scrub);
  debrief::add(table, archive, debrief::compare);
  debrief::add(table, archive, debrief::save);
  debrief::add(table, archive, debrief::report);
  debrief::add(table, archive, debrief::export_csv);
}

}  // namespace bioconaid::server
