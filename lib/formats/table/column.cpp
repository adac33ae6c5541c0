#include "lib/formats/table/column.hpp"

#include <algorithm>

#include "lib/formats/encoding.hpp"
#include "lib/formats/table/cells.hpp"
#include "lib/formats/units.hpp"
#include "lib/text/letter_case.hpp"

namespace bioconaid::formats {
namespace {

/// Where a unit is joined to a name, as in "time_ms", "Time / s" or "az_m_s2". The longest unit wins.
std::size_t unit_suffix_mark(std::string_view name) {
  constexpr std::string_view marks = "_- /,.";
  constexpr std::size_t longest_unit = 16;
  const std::size_t from = name.size() > longest_unit ? name.size() - longest_unit : 1;
  for (std::size_t at = name.find_first_of(marks, from); at != std::string_view::npos;
       at = name.find_first_of(marks, at + 1)) {
    if (is_unit(name.substr(at + 1))) return at;
  }
  return std::string_view::npos;
}

}  // namespace

std::string name_key(std::string_view name) {
  std::string key = lower_case(name);
  std::erase_if(key, [](unsigned char c) { return c < 0x80 && !(c >= 'a' && c <= 'z') && !(c >= '0' && c <= '9'); });
  return key;
}

bool has_word(std::string_view words, std::string_view word) {
  if (word.empty()) return false;
  for (std::size_t at = words.find(word); at != std::string_view::npos; at = words.find(word, at + 1)) {
    const std::size_t end = at + word.size();
    if ((at == 0 || words[at - 1] == ' ') && (end == words.size() || words[end] == ' ')) return true;
  }
  return false;
}

bool Column::is_one_of(std::string_view keys) const {
  return named && (has_word(keys, key) || has_word(keys, key + name_key(unit)));
}

Column describe_column(std::string_view heading, std::string_view unit_cell, std::size_t index) {
  Column column{.heading = printable(heading), .unit = normalize_unit(unit_cell), .named = !heading.empty()};
  if (!column.named) column.heading = "column " + std::to_string(index + 1);
  std::string_view name = column.heading;

  const std::size_t open = name.find_last_of("([");
  if (open != std::string_view::npos && (name.ends_with(')') || name.ends_with(']'))) {
    const std::string_view inside = name.substr(open + 1, name.size() - open - 2);
    if (open == 0) {
      name = inside;
    } else if (is_unit(inside) || inside.find_first_of("0123456789") == std::string_view::npos) {
      column.unit = normalize_unit(inside);
      name = trim(name.substr(0, open));
    }
  }
  column.name = name;

  if (const std::size_t mark = unit_suffix_mark(name);
      mark != std::string_view::npos && column.name == column.heading) {
    if (column.unit.empty()) column.unit = normalize_unit(name.substr(mark + 1));
    name = name.substr(0, name.find_last_not_of(" /", mark) + (name[mark] == ' ' || name[mark] == '/' ? 1 : 0));
    if (name.ends_with(" in") || name.ends_with("_in")) name.remove_suffix(3);
  }
  if (std::ranges::count(name, '/') > 0) name.remove_prefix(name.rfind('/') + 1);
  column.key = name_key(name);
  return column;
}

std::optional<std::size_t> find_column(const std::vector<Column>& columns, std::string_view wanted) {
  const auto only = [&](auto fits) -> std::optional<std::size_t> {
    if (std::ranges::count_if(columns, fits) != 1) return std::nullopt;
    return std::ranges::find_if(columns, fits) - columns.begin();
  };
  const std::string key = name_key(wanted);
  if (const auto index = only([&](const Column& c) { return c.heading == wanted; })) return index;
  if (const auto number = parse_plain_number(wanted); number && key == wanted) {
    if (*number < 1 || *number > static_cast<double>(columns.size())) return std::nullopt;
    return static_cast<std::size_t>(*number) - 1;
  }
  if (const auto index = only([&](const Column& c) { return name_key(c.heading) == key; })) return index;
  if (const auto index = only([&](const Column& c) { return name_key(c.name) == key || c.is_one_of(key); }))
    return index;
  return only([&](const Column& c) { return c.heading.ends_with("/" + std::string(wanted)); });
}

std::string quote_headings(const std::vector<Column>& columns, const std::vector<std::size_t>& indices) {
  std::vector<std::string> names;
  for (std::size_t i = 0; i < columns.size(); ++i) {
    if (indices.empty() || std::ranges::count(indices, i) != 0) names.push_back(columns[i].heading);
  }
  return quote_list(names);
}

}  // namespace bioconaid::formats
