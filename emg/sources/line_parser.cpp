#include "emg/sources/line_parser.hpp"

#include <algorithm>
#include <optional>

#include "emg/format.hpp"
#include "lib/text/letter_case.hpp"
#include "lib/text/parse_number.hpp"

namespace bioconaid::emg {
namespace {

constexpr std::string_view separators = ",;\t ";

struct Field {
  std::string_view label;
  double value = 0.0;
};

void skip_any(std::string_view& text, std::string_view characters) {
  text.remove_prefix(std::min(text.size(), text.find_first_not_of(characters)));
}

/// Takes a field, and the separators after it, off the front of `text`.
std::optional<Field> take_field(std::string_view& text) {
  std::string_view label;
  if (const auto mark = text.find_first_of(",;\t :="); mark < text.size() && (text[mark] == ':' || text[mark] == '=')) {
    label = text.substr(0, mark);
    text.remove_prefix(mark + 1);
    skip_any(text, " \t");
  }
  auto number = text.substr(0, text.find_first_of(separators));
  text.remove_prefix(number.size());
  skip_any(text, separators);
  if (number.starts_with('+')) number.remove_prefix(1);
  const auto value = parse_number<double>(number);
  return value ? std::optional(Field{label, *value}) : std::nullopt;
}

bool names_emg(std::string_view label) {
  if (label.starts_with('>')) label.remove_prefix(1);
  return lower_case(label.substr(0, 3)) == "emg";
}

}  // namespace

bool parse_line(std::string_view line, std::span<double> sample) {
  skip_any(line, separators);
  for (const bool only_emg : {false, true}) {
    std::size_t count = 0;
    for (std::string_view left = line; !left.empty();) {
      const auto field = take_field(left);
      if (!field) return false;
      if (only_emg && !names_emg(field->label)) continue;
      if (count < sample.size()) sample[count] = field->value;
      ++count;
    }
    if (count == sample.size()) return true;
  }
  return false;
}

LineParser::LineParser(std::size_t channels) {
  Format{.channels = channels}.check();
  sample_.resize(channels);
  line_.reserve(max_line_bytes);
}

void LineParser::parse(std::string_view bytes, std::vector<double>& values) {
  for (const char byte : bytes) {
    if (byte == '\n' || byte == '\r') {
      if (parse_line(line_, sample_)) {
        values.insert(values.end(), sample_.begin(), sample_.end());
      } else if (line_.find_first_not_of(" \t") != std::string::npos) {
        reject_line();
      }
      line_.clear();
      skipping_ = false;
    } else if (line_.size() == max_line_bytes) {
      reject_line();
      skip_partial_line();
    } else if (!skipping_ && byte != '\0') {  // Senders in C often include a string's terminator.
      line_ += byte;
    }
  }
}

void LineParser::skip_partial_line() {
  line_.clear();
  skipping_ = true;
}

void LineParser::reject_line() {
  constexpr std::size_t shown_bytes = 60;
  ++bad_lines_;
  last_bad_line_.assign(line_, 0, shown_bytes);
  std::ranges::replace(last_bad_line_, '\t', ' ');
  std::ranges::replace_if(
      last_bad_line_, [](char byte) { return byte < ' ' || byte > '~'; }, '?');
}

}  // namespace bioconaid::emg
