#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace bioconaid::sortie {

/// A piece of an HTML page. Text is always escaped on the way in, so nothing from a sortie can turn into markup.
class Html {
 public:
  Html() = default;
  Html(const std::string& text);  // NOLINT(google-explicit-constructor)
  Html(const char* text) : Html(std::string(text)) {}

  /// Skips the escaping. Use it only for markup that this program made.
  static Html trusted(std::string markup);

  Html& operator+=(const Html& more);
  friend Html operator+(Html left, const Html& right) { return std::move(left += right); }

  [[nodiscard]] const std::string& markup() const { return markup_; }

 private:
  std::string markup_;
};

/// `tag` is a name and perhaps attributes, such as "p class='note'".
Html element(const char* tag, const Html& content);

using Cells = std::vector<Html>;

/// The first `text_columns` align left and the rest, as numbers, right. Rows beyond a few hundred are only counted.
Html table(const Cells& headings, const std::vector<Cells>& rows, std::size_t text_columns);

}  // namespace bioconaid::sortie
