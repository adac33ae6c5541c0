#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "lib/formats/byte_reader.hpp"

namespace bioconaid::formats {

/// The lines of a text in any encoding and with any line end, as UTF-8.
class LineReader {
 public:
  /// An empty `encoding` means "find out".
  LineReader(ByteReader input, const std::string& encoding);

  /// Without its end; valid until the next call.
  std::optional<std::string_view> next();

  /// The start of the text that is still unread.
  std::string_view head() { return input_.peek(256); }
  /// Of the line last returned, from 1.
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
