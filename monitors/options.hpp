#pragma once

#include <map>
#include <set>
#include <string>
#include <string_view>
#include <vector>

namespace bioconaid::monitors {

/// Settings as text. Each is named after its flag, such as "epoch_s" for --epoch-s.
using Options = std::map<std::string, std::string>;

/// Removes the options with these names from `options`, and returns them.
[[nodiscard]] inline Options extract_options(Options& options, std::initializer_list<const char*> names) {
  Options extracted;
  for (const char* name : names) extracted.insert(options.extract(name));
  return extracted;
}

/// Reads options one by one. Every fault throws std::invalid_argument, naming the option.
class OptionReader {
 public:
  explicit OptionReader(Options options) : options_(std::move(options)) {}

  double number(const std::string& name, double otherwise, double least, double most);
  std::string text(const std::string& name, const std::string& otherwise = "");
  /// Call this last. It refuses any option that was not read.
  void finish() const;

 private:
  Options options_;
  std::set<std::string> known_;
};

/// The whole of `text` as a finite number, or else NaN. Spaces around it are allowed.
[[nodiscard]] double to_number(std::string_view text);

/// The items of a list, trimmed, without empty ones. Double quotes keep an item whole.
[[nodiscard]] std::vector<std::string> split_list(std::string_view text, char separator = ',');

/// Ignores letter case.
[[nodiscard]] bool starts_with_any(const std::string& name, const std::vector<std::string>& starts);

}  // namespace bioconaid::monitors
