#pragma once

#include <string_view>
#include <vector>

namespace bioconaid::bridges {

/// One comma-separated line, without the padding around its fields. The line must outlive it.
class Fields {
 public:
  explicit Fields(std::string_view line);

  [[nodiscard]] std::size_t size() const { return fields_.size(); }
  /// Returns an empty text if there is no such field.
  [[nodiscard]] std::string_view text(std::size_t index) const { return index < size() ? fields_[index] : ""; }
  /// Throws std::invalid_argument, with `name`, unless the field is a finite number.
  [[nodiscard]] double number(std::size_t index, std::string_view name) const;
  [[nodiscard]] bool flag(std::size_t index, std::string_view name) const { return number(index, name) != 0.0; }

  /// Throws std::invalid_argument unless the first field is `tag` and there are `count` fields. `source` names the file
  /// that should have sent the line.
  void expect(std::string_view tag, std::size_t count, std::string_view source) const;

 private:
  std::vector<std::string_view> fields_;
};

}  // namespace bioconaid::bridges
