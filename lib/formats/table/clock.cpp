#include "lib/formats/table/clock.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <chrono>

#include "lib/formats/table/cells.hpp"
#include "lib/text/letter_case.hpp"

namespace bioconaid::formats {
namespace {

/// Whole numbers joined by one of `marks`, taken from the front of `text`.
struct JoinedNumbers {
  JoinedNumbers(std::string_view& text, std::string_view marks) {
    for (std::string_view rest = text; count < values.size();) {
      const auto [end, error] = std::from_chars(rest.data(), rest.data() + rest.size(), values[count]);
      if (error != std::errc{}) return;
      ++count;
      text = rest = rest.substr(end - rest.data());
      if (rest.empty() || marks.find(rest[0]) == std::string_view::npos) return;
      rest.remove_prefix(1);
    }
  }
  std::array<unsigned short, 4> values{};
  std::size_t count = 0;
};

/// The "1 Mar 2024" or "March 1, 2024" before a time; empty if there is none.
std::string_view date_in_words(std::string_view text) {
  const std::size_t end = text.rfind(' ', text.find(':'));
  if (end > 32) return "";
  const std::string date = lower_case(text.substr(0, end));
  for (const char* month : {"jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"}) {
    if (date.find(month) != std::string::npos && date.find_first_of("123456789") != std::string::npos)
      return text.substr(0, end);
  }
  return "";
}

/// What "PM" or a time zone after a time adds to it.
std::optional<double> clock_suffix_s(std::string_view suffix, unsigned hour) {
  const std::string word = lower_case(suffix);
  if (word.empty() || word == "z" || word == "utc") return 0.0;
  if (word == "am") return hour == 12 ? -12 * 3600.0 : 0.0;
  if (word == "pm") return hour < 12 ? 12 * 3600.0 : 0.0;
  if (word[0] != '+' && word[0] != '-') return std::nullopt;
  suffix.remove_prefix(1);
  const bool packed = suffix.size() == 4;
  const JoinedNumbers zone(suffix, ":");
  if (zone.count == 0 || !suffix.empty()) return std::nullopt;
  const int minutes = packed ? zone.values[0] / 100 * 60 + zone.values[0] % 100 : zone.values[0] * 60 + zone.values[1];
  return (word[0] == '+' ? -60.0 : 60.0) * minutes;
}

}  // namespace

std::optional<ClockTime> parse_clock(std::string_view text) {
  constexpr double day_s = 86400;
  if (text.find(':') == std::string_view::npos) return std::nullopt;
  ClockTime time;

  std::string_view after_date = text;
  const JoinedNumbers date(after_date, "-/.");
  const std::string_view written_date =
      date.count == 3 ? text.substr(0, text.size() - after_date.size()) : date_in_words(text);
  const bool has_date = !written_date.empty() && written_date.size() < text.size();
  if (has_date) {
    text = trim(text.substr(written_date.size() + 1));
    time.date_hash = std::hash<std::string_view>{}(written_date);
    if (date.count == 3 && date.values[0] > 31) {
      using namespace std::chrono;
      const year_month_day civil{year(date.values[0]), month(date.values[1]), day(date.values[2])};
      if (!civil.ok()) return std::nullopt;
      time.whole_s = day_s * static_cast<double>(sys_days(civil).time_since_epoch().count());
      time.form = ClockTime::Form::dated;
    }
  }

  const JoinedNumbers clock(text, ":");
  if (clock.count < 2) return std::nullopt;
  if (text.starts_with('.') || text.starts_with(',')) {
    const std::size_t end = std::min(text.find_first_not_of("0123456789", 1), text.size());
    const auto fraction = parse_number(text.substr(0, end), text[0]);
    if (!fraction) return std::nullopt;
    time.fraction_s = *fraction;
    text.remove_prefix(end);
  }
  const auto suffix_s = clock_suffix_s(trim(text), clock.values[0]);
  if (!suffix_s) return std::nullopt;

  const bool minutes_first = clock.count == 2 && !has_date && text.empty();
  constexpr std::array<double, 4> field_s{day_s, 3600, 60, 1};
  const std::size_t first = clock.count == 4 ? 0 : minutes_first ? 2 : 1;
  for (std::size_t i = 0; i < clock.count; ++i) {
    if (i > 0 && clock.values[i] > 60) return std::nullopt;
    time.whole_s += clock.values[i] * field_s[first + i];
  }
  time.whole_s += *suffix_s;
  if (minutes_first) time.form = ClockTime::Form::two_fields;
  if (clock.count == 4) time.form = ClockTime::Form::dated;
  return time;
}

}  // namespace bioconaid::formats
