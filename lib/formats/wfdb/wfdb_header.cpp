#include "lib/formats/wfdb/wfdb_header.hpp"

#include <algorithm>
#include <cmath>

#include "lib/formats/limits.hpp"
#include "lib/formats/table/cells.hpp"
#include "lib/formats/units.hpp"
#include "lib/formats/wfdb/wfdb.hpp"

namespace bioconaid::formats {
namespace {

/// The lines of a header that are not comments, a word at a time.
class HeaderWords {
 public:
  HeaderWords(std::string_view text, std::string name) : text_(text), name_(std::move(name)) {}

  bool next_line() {
    while (!text_.empty()) {
      const std::size_t end = std::min(text_.find_first_of("\r\n"), text_.size());
      line_ = trim(text_.substr(0, end));
      text_.remove_prefix(std::min(end + 1, text_.size()));
      ++number_;
      if (!line_.empty() && line_[0] != '#') return true;
    }
    return false;
  }

  std::string_view word() {
    const std::string_view first = line_.substr(0, line_.find_first_of(" \t"));
    line_ = trim(line_.substr(first.size()));
    return first;
  }

  [[nodiscard]] std::string_view rest_of_line() const { return line_; }
  [[nodiscard]] std::string place() const { return fmt::format("{}:{}", name_, number_); }

  /// Returns `fallback` if `text` is empty.
  double number(std::string_view text, std::string_view what, double fallback, double least = -1e12,
                double most = 1e12) const {
    const auto value = text.empty() ? fallback : parse_plain_number(text);
    if (!value || *value < least || *value > most) {
      refuse(place(), "{} is {}; expected a number from {:g} to {:g}", what, quote(text), least, most);
    }
    return *value;
  }

  std::size_t count(std::string_view text, std::string_view what, double least, double most) const {
    return static_cast<std::size_t>(number(text, what, least, least, most));
  }

 private:
  std::string_view text_;
  std::string name_;
  std::string_view line_;
  std::size_t number_ = 0;
};

/// Takes what follows `mark` off the end of `word`.
std::string_view cut_after(std::string_view& word, char mark) {
  const std::size_t at = word.find(mark);
  if (at == std::string_view::npos) return "";
  const std::string_view after = word.substr(at + 1);
  word = word.substr(0, at);
  return after;
}

/// file format[xframe][:skew][+offset] gain[(baseline)][/unit] bits zero first checksum block description
WfdbSignal parse_signal_line(HeaderWords& words, std::size_t index) {
  WfdbSignal signal{.file = std::string(words.word())};
  std::string_view format = words.word();
  signal.byte_offset = words.count(cut_after(format, '+'), "the byte offset", 0, 1e9);
  signal.skew_frames = words.count(cut_after(format, ':'), "the skew", 0, 1e6);
  signal.per_frame = words.count(cut_after(format, 'x'), "the count of samples in a frame", 1, 1e4);
  signal.format = static_cast<int>(words.count(format, "the format", 0, 999));

  std::string_view gain = words.word();
  const std::string_view unit = cut_after(gain, '/');
  std::string_view baseline = cut_after(gain, '(');
  cut_after(baseline, ')');
  words.word();
  const double zero = words.number(words.word(), "the converter's zero", 0);
  signal.baseline = words.number(baseline, "the baseline", zero);
  signal.first_value = words.number(words.word(), "the first value", zero);
  if (const std::string_view checksum = words.word(); !checksum.empty())
    signal.checksum = words.number(checksum, "the checksum", 0);
  words.word();

  const double counts_per_unit = words.number(gain, "the gain", 0);
  const bool calibrated = std::abs(counts_per_unit) > 1e-12;
  if (calibrated) signal.gain = counts_per_unit;
  signal.channel.unit = unit.empty() && calibrated ? "mV" : normalize_unit(unit);
  signal.channel.name =
      words.rest_of_line().empty() ? fmt::format("signal {}", index + 1) : std::string(words.rest_of_line());
  return signal;
}

bool all_digits(std::string_view word) {
  return !word.empty() && word.find_first_not_of("0123456789") == std::string_view::npos;
}

}  // namespace

bool is_wfdb_header(std::string_view head) {
  HeaderWords words(head, "");
  if (!words.next_line()) return false;
  const bool segmented = words.word().find('/') != std::string_view::npos;
  if (!all_digits(words.word())) return false;
  if (segmented) return parse_plain_number(words.word()) && all_digits(words.word());
  if (!words.next_line()) return false;
  const std::string_view file = words.word();
  const std::string_view format = words.word();
  const std::size_t dot = file.rfind('.');
  const bool has_extension = dot != std::string_view::npos && dot + 1 < file.size() && file[dot + 1] > '9';
  return has_extension && all_digits(format.substr(0, format.find_first_of("x:+")));
}

WfdbHeader parse_wfdb_header(std::string_view text, const std::string& name) {
  HeaderWords words(text, name);
  if (!words.next_line()) refuse(name, "the WFDB header is empty");
  WfdbHeader header{.segmented = words.word().find('/') != std::string_view::npos};
  const std::size_t count = words.count(words.word(), "the count of signals", 0, limits::columns);
  std::string_view rate = words.word();
  cut_after(rate, '/');
  header.frame_rate_hz = words.number(rate, "the rate", header.frame_rate_hz, 1 / limits::rate_hz, limits::rate_hz);
  header.frames = words.count(words.word(), "the count of samples", 0, 1e12);
  while (!header.segmented && header.signals.size() < count) {
    if (!words.next_line())
      refuse(name, "the header promises {} signals and describes {}", count, header.signals.size());
    header.signals.push_back(parse_signal_line(words, header.signals.size()));
  }
  return header;
}

}  // namespace bioconaid::formats
