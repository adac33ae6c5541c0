#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace bioconaid::formats {

/// A table's column, with its heading taken apart. For "/fdm/attitude/Phi-Deg": key "phi", unit "Deg".
struct Column {
  std::string heading;  ///< As written, or "column 3" if there is none.
  std::string name;     ///< The heading without a unit in brackets.
  std::string key;      ///< Lower-case letters and digits, without path or unit.
  std::string unit;
  bool named = false;

  /// Whether the key, alone or with the unit, is in `keys`, a list separated by spaces.
  [[nodiscard]] bool is_one_of(std::string_view keys) const;
};

Column describe_column(std::string_view heading, std::string_view unit_cell, std::size_t index);

/// The lower-case letters and digits of a name.
std::string name_key(std::string_view name);
bool has_word(std::string_view words, std::string_view word);

/// The column that the user named, or numbered from 1.
std::optional<std::size_t> find_column(const std::vector<Column>& columns, std::string_view wanted);

/// Lists the headings at `indices`, or all of them, for a message.
std::string quote_headings(const std::vector<Column>& columns, const std::vector<std::size_t>& indices = {});

}  // namespace bioconaid::formats
