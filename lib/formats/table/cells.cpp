#include "lib/formats/table/cells.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "lib/formats/encoding.hpp"
#include "lib/formats/limits.hpp"
#include "lib/text/letter_case.hpp"
#include "lib/text/parse_number.hpp"

namespace bioconaid::formats {
namespace {

constexpr std::string_view no_break_space = "\xC2\xA0";

bool is_blank_byte(char c) { return c == ' ' || c == '\t'; }

/// Finds the quote that closes the one at `open`. A doubled quote does not close it.
std::size_t closing_quote(std::string_view line, std::size_t open) {
  std::size_t at = line.find('"', open + 1);
  while (at != std::string_view::npos && line.substr(at).starts_with("\"\"")) at = line.find('"', at + 2);
  return at;
}

/// Finds the end of a cell in a space-separated line. A unit in brackets stays with its name, and a time with its date.
std::size_t end_of_word(std::string_view line, std::size_t start) {
  const auto end_from = [&](std::size_t at) { return std::min(line.find_first_of(" \t", at), line.size()); };
  const std::size_t end = end_from(start);
  if (end + 1 >= line.size()) return end;
  const std::string_view word = line.substr(start, end - start);
  const std::string_view after = line.substr(end + 1, 24);
  if ((after[0] == '(' || after[0] == '[') && word.back() != ')' && word.back() != ']' && word.back() > '9') {
    if (const std::size_t close = after.find_first_of(")]"); close != std::string_view::npos) return end + close + 2;
  }
  const bool date = word.size() == 10 && word[4] == '-' && word[7] == '-';
  return date && after.size() > 2 && after[2] == ':' ? end_from(end + 1) : end;
}

/// Converts typographic and full-width characters to ASCII.
std::string ascii_number(std::string_view text) {
  constexpr std::array<std::pair<std::string_view, char>, 6> spellings{
      {{"\u2212", '-'}, {"\u2013", '-'}, {no_break_space, ' '}, {"\u202F", ' '}, {"\u2009", ' '}, {"\u2019", '\''}}};
  std::string ascii;
  while (!text.empty()) {
    const auto* spelling = std::ranges::find_if(
        spellings, [&](const auto& entry) { return text[0] & 0x80 && text.starts_with(entry.first); });
    if (spelling != spellings.end()) {
      ascii += spelling->second;
      text.remove_prefix(spelling->first.size());
    } else if (text.size() >= 3 && text.starts_with("\xEF\xBC")) {
      ascii += static_cast<char>((text[2] & 0x3F) + ' ');
      text.remove_prefix(3);
    } else {
      ascii += text[0];
      text.remove_prefix(1);
    }
  }
  return ascii;
}

}  // namespace

std::string_view trim(std::string_view text) {
  while (!text.empty() && (is_blank_byte(text.front()) || text.starts_with(no_break_space))) {
    text.remove_prefix(is_blank_byte(text.front()) ? 1 : 2);
  }
  while (!text.empty() && (is_blank_byte(text.back()) || text.ends_with(no_break_space))) {
    text.remove_suffix(is_blank_byte(text.back()) ? 1 : 2);
  }
  return text;
}

std::string replace_all(std::string_view text, std::string_view from, std::string_view to) {
  std::string result;
  for (std::size_t at = text.find(from); at != std::string_view::npos; at = text.find(from)) {
    result.append(text.substr(0, at)).append(to);
    text.remove_prefix(at + from.size());
  }
  return result.append(text);
}

std::string quote(std::string_view text) {
  std::size_t length = std::min<std::size_t>(text.size(), 60);
  while (length > 0 && length < text.size() && (text[length] & 0xC0) == 0x80) --length;
  return fmt::format("\"{}{}\"", printable(text.substr(0, length)), length < text.size() ? "..." : "");
}

std::string quote_list(const std::vector<std::string>& names) {
  constexpr std::size_t most = 24;
  std::string list;
  for (std::size_t i = 0; i < std::min(names.size(), most); ++i) list += (i > 0 ? ", " : "") + quote(names[i]);
  if (names.size() > most) list += fmt::format(" and {} more", names.size() - most);
  return list;
}

void split_cells(std::string_view line, char separator, Cells& cells) {
  cells.clear();
  for (std::size_t at = 0; at <= line.size() && cells.size() <= limits::columns;) {
    while (at < line.size() && is_blank_byte(line[at]) && (separator != '\t' || line[at] == ' ')) ++at;
    if (separator == ' ' && at == line.size()) return;
    const std::size_t close = at < line.size() && line[at] == '"' ? closing_quote(line, at) : std::string_view::npos;
    const bool quoted = close != std::string_view::npos;
    const std::size_t from = quoted ? close : at;
    const std::size_t end =
        separator == ' ' ? end_of_word(line, from) : std::min(line.find(separator, from), line.size());
    const std::string_view cell = trim(line.substr(at, end - at));
    cells.push_back(quoted && at + cell.size() == close + 1 ? trim(cell.substr(1, cell.size() - 2)) : cell);
    at = end + 1;
  }
}

bool ends_inside_quotes(std::string_view line) {
  for (std::size_t at = line.find('"'); at != std::string_view::npos; at = line.find('"', at + 1)) {
    if (at > 0 && line[at - 1] != ',' && line[at - 1] != ';' && !is_blank_byte(line[at - 1])) continue;
    at = closing_quote(line, at);
    if (at == std::string_view::npos) return true;
  }
  return false;
}

std::optional<double> parse_plain_number(std::string_view text) {
  if (text.starts_with('+') && !text.starts_with("+-")) text.remove_prefix(1);
  return bioconaid::parse_number<double>(text);
}

std::optional<double> parse_number(std::string_view text, char decimal) {
  if (decimal == '.') {
    if (const auto value = parse_plain_number(text)) return value;
  }
  constexpr std::size_t longest = 80;
  if (text.empty() || text.size() > longest) return std::nullopt;
  std::string number = ascii_number(text);
  const std::size_t first = number[0] == '-' || number[0] == '+' ? 1 : 0;
  const std::size_t end = std::min(number.find_first_of(decimal == '.' ? ".eE" : ",eE"), number.size());
  const std::size_t mark = number.find_first_of(decimal == '.' ? ", '" : ". '");
  if (mark != std::string::npos) {
    // Thousands: one to three digits that do not start with 0, then groups of exactly three.
    if (mark > end || mark == first || mark > first + 3 || number[first] == '0' || (end - mark) % 4 != 0) return {};
    const char thousands = number[mark];
    for (std::size_t at = mark; at < number.size(); ++at) {
      if ((number[at] == thousands) != (at < end && (at - mark) % 4 == 0)) return std::nullopt;
    }
    std::erase(number, thousands);
  }
  std::ranges::replace(number, decimal, '.');
  return parse_plain_number(number);
}

bool marks_missing(std::string_view text) {
  constexpr std::array<std::string_view, 10> marks{"nan", "-nan", "na",   "n/a", "#n/a",
                                                   "#nv", "null", "none", "-",   "--"};
  return text.size() <= 4 && std::ranges::find(marks, lower_case(text)) != marks.end();
}

}  // namespace bioconaid::formats
