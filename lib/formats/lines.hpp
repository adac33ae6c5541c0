#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "lib/formats/byte_reader.hpp"

namespace bioconaid::formats {

/// Reads the lines of a text as UTF-8. The text may have any encoding and any line ends.
class LineReader {
 public:
  /// If `encoding` is empty, it is detected.
  LineReader(ByteReader input, const std::string& encoding);

  /// Returns the next line without its line end. Valid until the next call.
  std::optional<std::string_view> next();

  /// The start of the text that is still unread.
  std::string_view head() { return input_.peek(256); }
  /// The number of the line last returned, counted from 1.
  [[nodiscard]] std::size_t number() const { return number_; }
  /// Whether that line ran into the end of the file without a line end.
  [[nodiscard]] bool unterminated() const { return unterminated_; }
  [[nodiscard]] const std::string& name() const { return input_.name(); }
  [[nodiscard]] std::string place() const { return fmt::format("{}:{}", name(), number_); }
  void add_notes(Notes& notes) const;

 private:
  std::string_view decode(std::string_view line, std::string_view context);

  ByteReader input_;
  std::size_t number_ = 0;
  bool unterminated_ = false;
  std::string code_page_;
  std::string decoded_;
};

}  // namespace bioconaid::formats
