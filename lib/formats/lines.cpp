#include "lib/formats/lines.hpp"

#include <algorithm>

#include "lib/formats/encoding.hpp"
#include "lib/formats/limits.hpp"

namespace bioconaid::formats {
namespace {

constexpr std::string_view byte_order_mark = "\xEF\xBB\xBF";

ByteReader as_narrow_text(ByteReader input, const std::string& encoding) {
  const std::string_view head = input.peek(256);
  if (head.starts_with("\x1F\x8B")) refuse(input.name(), "is compressed with gzip; unpack it, or pipe it through zcat");
  if (head.starts_with("\xD0\xCF\x11\xE0")) refuse(input.name(), "is an Office file; save it as CSV");
  if (head.starts_with("7z\xBC\xAF")) refuse(input.name(), "is a 7z archive; unpack it first");
  if (head.starts_with("MATLAB ")) refuse(input.name(), "is a MATLAB file; save it as CSV");
  const std::string from = encoding.empty() ? wide_encoding(head) : encoding;
  return from.empty() ? std::move(input) : recode(std::move(input), from);
}

}  // namespace

LineReader::LineReader(ByteReader input, const std::string& encoding)
    : input_(as_narrow_text(std::move(input), encoding)) {
  while (input_.peek(3).starts_with(byte_order_mark)) input_.skip(3);
}

std::optional<std::string_view> LineReader::next() {
  std::string_view bytes = input_.peek(1);
  if (bytes.empty()) return std::nullopt;
  ++number_;

  std::size_t length = 0;
  bool plain = true;
  for (;; ++length) {
    if (length == bytes.size()) {
      if (length > limits::line_bytes || (bytes = input_.peek(length + 1)).size() == length) break;
    }
    const auto byte = static_cast<unsigned char>(bytes[length]);
    if (byte >= ' ' && byte < 0x80) continue;
    if (byte == '\n' || byte == '\r') break;
    plain = plain && byte == '\t';
  }
  if (length > limits::line_bytes) refuse(place(), "the line is longer than the limit of {} bytes", limits::line_bytes);

  unterminated_ = length == bytes.size();
  std::size_t end_bytes = unterminated_ ? 0 : 1;
  if (!unterminated_ && bytes[length] == '\r') {
    bytes = input_.peek(length + 3);
    const std::string_view end = bytes.substr(length);
    end_bytes = end.starts_with("\r\n") ? 2 : end.starts_with("\r\r\n") ? 3 : 1;  // "\r\r\n" is CRLF converted twice.
  }
  input_.skip(length + end_bytes);
  return plain ? bytes.substr(0, length) : decode(bytes.substr(0, length), bytes);
}

std::string_view LineReader::decode(std::string_view line, std::string_view context) {
  if (unterminated_) line = line.substr(0, line.find_last_not_of(std::string_view("\0\x1A", 2)) + 1);  // Padding.
  if (line.starts_with(byte_order_mark)) line.remove_prefix(3);  // This happens in files joined with cat.
  if (std::ranges::any_of(line, [](unsigned char c) { return c < '\t'; })) {
    refuse(place(), "holds binary data where text was expected; if it is text, name its encoding with --encoding");
  }
  if (is_utf8(line)) return line;
  if (code_page_.empty()) code_page_ = guess_code_page(context);
  decoded_ = to_utf8(line, code_page_);
  return decoded_;
}

void LineReader::add_notes(Notes& notes) const {
  if (code_page_.empty()) return;
  notes.push_back(fmt::format("the text is not UTF-8, and was read as {}; --encoding names another", code_page_));
}

}  // namespace bioconaid::formats
