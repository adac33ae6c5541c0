#include "lib/formats/edf/edf_writer.hpp"

#include <fmt/chrono.h>

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <system_error>

#include "lib/formats/encoding.hpp"
#include "lib/formats/errors.hpp"
#include "lib/formats/limits.hpp"
#include "lib/formats/table/cells.hpp"
#include "lib/system/files.hpp"

// libedf's writer cuts an annotation at 40 bytes, and drops those beyond a fixed number a record, so it is not used.
// Its strict reader checks these files in the tests.

namespace bioconaid::formats {
namespace {

constexpr double lowest_code = -32768;
constexpr double highest_code = 32767;

/// Headers hold printable ASCII only.
std::string header_field(std::string_view text, std::size_t width) {
  std::string field;
  for (const char c : text) {
    if ((c & 0xC0) != 0x80) field += c >= ' ' && c <= '~' ? c : '_';
  }
  field.resize(width, ' ');
  return field;
}

/// Rounds `value` to as many decimals as fit in eight characters. `round` is floor, ceil or round.
std::optional<std::string> eight_characters(double value, double (*round)(double)) {
  for (int decimals = 6; decimals >= 0; --decimals) {
    const double scale = std::pow(10.0, decimals);
    const std::string text = fmt::format("{:.{}f}", round(value * scale) / scale + 0.0, decimals);
    if (text.size() <= 8) return text;
  }
  return std::nullopt;
}

struct WrittenSignal {
  const Signal* signal = nullptr;
  std::size_t per_record = 0;
  std::string minimum;
  std::string maximum;
};

WrittenSignal plan_signal(const Signal& signal, double record_s, const std::string& name) {
  const auto [least, most] = std::ranges::minmax_element(signal.samples);
  const double margin = *least == *most ? 1 : 0;
  const auto minimum = eight_characters(*least, [](double x) { return std::floor(x); });
  const auto maximum = eight_characters(*most + margin, [](double x) { return std::ceil(x); });
  if (!minimum || !maximum) refuse(name, "the range of {} needs more than EDF's eight digits", quote(signal.name));
  return {&signal, static_cast<std::size_t>(std::round(signal.rate_hz * record_s)), *minimum, *maximum};
}

/// A length of data record that holds a whole number of samples of every signal.
double choose_record_s(const std::vector<Signal>& signals, const std::string& name) {
  const auto fits = [&](double record_s) {
    return std::ranges::all_of(signals, [&](const Signal& signal) {
      const double count = signal.rate_hz * record_s;
      return std::abs(count - std::round(count)) <= 1e-6 * count;
    });
  };
  for (int seconds = 1; seconds <= 10; ++seconds) {
    if (fits(seconds)) return seconds;
  }
  const double slowest_hz = std::ranges::min_element(signals, {}, &Signal::rate_hz)->rate_hz;
  const auto text = eight_characters(std::ceil(slowest_hz) / slowest_hz, [](double x) { return std::round(x); });
  const double record_s = parse_plain_number(text.value_or("1")).value_or(1);
  if (!fits(record_s)) refuse(name, "the signals' rates have no common data record in EDF; resample them");
  return record_s;
}

std::string seconds_text(double seconds) {
  std::string text = fmt::format("{:+.6f}", seconds);
  text.erase(text.find_last_not_of('0') + 1);
  if (text.ends_with('.')) text.pop_back();
  return text;
}

/// The annotation bytes of each data record: its start, then its share of the annotations.
std::vector<std::string> annotation_records(const std::vector<Annotation>& annotations, std::size_t records,
                                            double record_s) {
  std::vector<std::string> lists;
  for (std::size_t i = 0; i < records; ++i)
    lists.push_back(seconds_text(static_cast<double>(i) * record_s) + "\x14\x14" + '\0');
  for (std::size_t i = 0; i < annotations.size(); ++i) {
    const Annotation& annotation = annotations[i];
    const std::string duration =
        annotation.duration_s > 0 ? '\x15' + seconds_text(annotation.duration_s).substr(1) : "";
    lists[i * records / annotations.size()] +=
        seconds_text(annotation.time_s) + duration + '\x14' + printable(annotation.text) + '\x14' + '\0';
  }
  const std::size_t longest = std::ranges::max_element(lists, {}, std::ranges::size)->size();
  for (std::string& list : lists) list.resize(longest + longest % 2, '\0');
  return lists;
}

std::string edf_header(std::vector<WrittenSignal> signals, const std::vector<std::string>& lists, double record_s,
                       std::optional<std::time_t> start) {
  const Signal annotations{.name = "EDF Annotations"};
  signals.push_back({&annotations, lists[0].size() / 2, "-1", "1"});
  constexpr std::time_t first_edf_day = 473385600;  // 1 January 1985, which stands for an unknown date.
  const std::tm time = fmt::gmtime(start.value_or(first_edf_day));
  const std::string month(
      std::string_view("JANFEBMARAPRMAYJUNJULAUGSEPOCTNOVDEC").substr(3 * static_cast<std::size_t>(time.tm_mon), 3));
  const std::string date = start ? fmt::format("{:%d}-{}-{:%Y}", time, month, time) : "X";
  std::string header = fmt::format("{:8}{:80}{:80}{:%d.%m.%y%H.%M.%S}{:<8}{:44}{:<8}{:<8}{:<4}", "0", "X X X X",
                                   "Startdate " + date + " X X bioconaid", time, 256 * (signals.size() + 1), "EDF+C",
                                   lists.size(), record_s, signals.size());
  const auto add = [&](std::size_t width, auto text_of) {
    for (const WrittenSignal& signal : signals) header += header_field(text_of(signal), width);
  };
  add(16, [](auto& s) { return s.signal->name; });
  add(80, [](auto&) { return ""; });
  add(8, [](auto& s) { return s.signal->unit; });
  add(8, [](auto& s) { return s.minimum; });
  add(8, [](auto& s) { return s.maximum; });
  add(8, [](auto&) { return "-32768"; });
  add(8, [](auto&) { return "32767"; });
  add(80, [](auto&) { return ""; });
  add(8, [](auto& s) { return std::to_string(s.per_record); });
  add(32, [](auto&) { return ""; });
  return header;
}

void append_samples(const WrittenSignal& written, std::size_t record, std::string& bytes) {
  const double minimum = parse_plain_number(written.minimum).value_or(0);
  const double scale = (highest_code - lowest_code) / (parse_plain_number(written.maximum).value_or(1) - minimum);
  const std::vector<double>& samples = written.signal->samples;
  for (std::size_t i = record * written.per_record; i < (record + 1) * written.per_record; ++i) {
    const double code = lowest_code + (samples[std::min(i, samples.size() - 1)] - minimum) * scale;
    const long bits = std::lround(std::clamp(code, lowest_code, highest_code));
    bytes += static_cast<char>(bits & 0xFF);
    bytes += static_cast<char>(bits >> 8);
  }
}

void check_writable(const Recording& recording, const std::string& name) {
  if (recording.signals.size() >= limits::columns) refuse(name, "EDF takes fewer than {} signals", limits::columns);
  for (const Signal& signal : recording.signals) {
    const bool finite = std::ranges::all_of(signal.samples, [](double x) { return std::isfinite(x); });
    if (signal.samples.empty() || !finite || !(signal.rate_hz > 0 && signal.rate_hz <= limits::rate_hz)) {
      refuse(name, "{} needs a rate and finite samples to be written as EDF", quote(signal.name));
    }
  }
  for (const Annotation& annotation : recording.annotations) {
    if (!std::isfinite(annotation.time_s + annotation.duration_s))
      refuse(name, "the annotation {} has no finite time", quote(annotation.text));
  }
}

}  // namespace

void write_edf(const std::filesystem::path& path, const Recording& recording, std::optional<std::time_t> start) {
  const std::string name = path.string();
  check_writable(recording, name);
  const double record_s = choose_record_s(recording.signals, name);
  std::vector<WrittenSignal> signals;
  std::size_t records = 1;
  for (const Signal& signal : recording.signals) {
    signals.push_back(plan_signal(signal, record_s, name));
    records = std::max(records, (signal.samples.size() - 1) / signals.back().per_record + 1);
  }
  const std::vector<std::string> lists = annotation_records(recording.annotations, records, record_s);

  const auto check = [&](bool succeeded) {
    if (!succeeded) throw std::system_error(errno, std::generic_category(), name + ": cannot write");
  };
  system::File file = system::create_private_file(path);
  check(file != nullptr);
  std::string bytes = edf_header(signals, lists, record_s, start);
  for (std::size_t record = 0; record < records; ++record, bytes.clear()) {
    for (const WrittenSignal& signal : signals) append_samples(signal, record, bytes);
    bytes += lists[record];
    check(std::fwrite(bytes.data(), 1, bytes.size(), file.get()) == bytes.size());
  }
  check(std::fclose(file.release()) == 0);
}

}  // namespace bioconaid::formats
