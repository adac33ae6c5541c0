#include "monitors/options.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "lib/text/letter_case.hpp"
#include "lib/text/parse_number.hpp"
#include "monitors/messages.hpp"
#include "monitors/result.hpp"

namespace bioconaid::monitors {

double to_number(std::string_view text) {
  while (text.starts_with(' ') || text.starts_with('+')) text.remove_prefix(1);
  while (text.ends_with(' ')) text.remove_suffix(1);
  return parse_number<double>(text).value_or(missing);
}

std::vector<std::string> split_list(std::string_view text, char separator) {
  std::vector<std::string> items(1);
  bool quoted = false;
  char before = 0;
  for (const char letter : text) {
    if (letter == '"') {
      quoted = !quoted;
      if (quoted && before == '"') items.back() += '"';
    } else if (letter == separator && !quoted) {
      items.emplace_back();
    } else if (letter != ' ' || !items.back().empty()) {
      items.back() += letter;
    }
    before = letter;
  }
  for (std::string& item : items) item.erase(item.find_last_not_of(' ') + 1);
  std::erase(items, "");
  return items;
}

bool starts_with_any(const std::string& name, const std::vector<std::string>& starts) {
  return std::ranges::any_of(
      starts, [lower = lower_case(name)](const std::string& start) { return lower.starts_with(lower_case(start)); });
}

double OptionReader::number(const std::string& name, double otherwise, double least, double most) {
  const std::string given = text(name);
  if (given.empty()) return otherwise;
  const double value = to_number(given);
  if (value >= least && value <= most) return value;
  refuse("{} is \"{:.40}\"; expected a number between {:g} and {:g}", name, given, least, most);
}

std::string OptionReader::text(const std::string& name, const std::string& otherwise) {
  known_.insert(name);
  const auto found = options_.find(name);
  return found == options_.end() || found->second.empty() ? otherwise : found->second;
}

void OptionReader::finish() const {
  for (const auto& [name, value] : options_) {
    if (known_.contains(name)) continue;
    refuse("there is no option \"{:.40}\"; choose from {}", name, fmt::join(known_, ", "));
  }
}

}  // namespace bioconaid::monitors
