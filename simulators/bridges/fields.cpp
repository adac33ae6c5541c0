#include "simulators/bridges/fields.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <stdexcept>

#include "lib/text/parse_number.hpp"

namespace bioconaid::bridges {
namespace {

std::string_view without_padding(std::string_view text) {
  constexpr std::string_view padding = " \t\r\n";
  text.remove_prefix(std::min(text.find_first_not_of(padding), text.size()));
  return text.substr(0, text.find_last_not_of(padding) + 1);
}

/// Returns the start of a text from the network, with '?' for each byte that a terminal could misread.
std::string excerpt(std::string_view text) {
  std::string shown(text.substr(0, 24));
  std::ranges::replace_if(
      shown, [](char c) { return c < ' ' || c > '~'; }, '?');
  return shown;
}

}  // namespace

Fields::Fields(std::string_view line) {
  for (;;) {
    const std::size_t comma = line.find(',');
    fields_.push_back(without_padding(line.substr(0, comma)));
    if (comma == std::string_view::npos) return;
    line.remove_prefix(comma + 1);
  }
}

double Fields::number(std::size_t index, std::string_view name) const {
  const std::string_view field = text(index);
  if (field.empty()) throw std::invalid_argument(fmt::format("{} is missing", name));
  if (const auto value = parse_number<double>(field)) return *value;
  throw std::invalid_argument(fmt::format("{} is \"{}\"; expected a finite number", name, excerpt(field)));
}

void Fields::expect(std::string_view tag, std::size_t count, std::string_view source) const {
  if (text(0) == tag && size() == count) return;
  throw std::invalid_argument(fmt::format("it has {} fields and starts \"{}\"; {} sends {} and starts \"{}\"", size(),
                                          excerpt(text(0)), source, count, tag));
}

}  // namespace bioconaid::bridges
