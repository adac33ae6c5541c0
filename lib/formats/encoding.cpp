#include "lib/formats/encoding.hpp"

#include <iconv.h>
#include <uchardet.h>

#include <algorithm>
#include <array>
#include <memory>

namespace bioconaid::formats {
namespace {

using Converter = std::shared_ptr<void>;
constexpr std::string_view replacement_character = "\xEF\xBF\xBD";
constexpr const char* western_code_page = "WINDOWS-1252";

/// Empty if iconv does not know the encoding.
Converter open_converter(const std::string& encoding) {
  iconv_t handle = iconv_open("UTF-8", encoding.c_str());
  if (reinterpret_cast<std::intptr_t>(handle) == -1) return {};
  return {handle, iconv_close};
}

/// Converts from the front of `in` until the output is full or `in` is used up, or is bad there. Returns bytes written.
std::size_t convert_some(const Converter& converter, std::string_view& in, char* out, std::size_t size) {
  char* from = const_cast<char*>(in.data());
  std::size_t from_left = in.size();
  std::size_t out_left = size;
  iconv(converter.get(), &from, &from_left, &out, &out_left);
  in.remove_prefix(in.size() - from_left);
  return size - out_left;
}

bool is_high_byte(char byte) { return static_cast<unsigned char>(byte) >= 0x80; }

}  // namespace

bool is_utf8(std::string_view bytes) {
  for (std::size_t i = 0; i < bytes.size();) {
    const auto lead = static_cast<unsigned char>(bytes[i++]);
    if (lead < 0x80) continue;
    if (lead < 0xC2 || lead > 0xF4) return false;
    const int more = lead < 0xE0 ? 1 : lead < 0xF0 ? 2 : 3;
    unsigned code = lead & (0x3FU >> more);
    for (int k = 0; k < more; ++k, ++i) {
      if (i == bytes.size() || (bytes[i] & 0xC0) != 0x80) return false;
      code = code << 6 | (bytes[i] & 0x3FU);
    }
    constexpr std::array<unsigned, 4> smallest{0, 0x80, 0x800, 0x10000};
    if (code < smallest[more] || code > 0x10FFFF || (code >= 0xD800 && code < 0xE000)) return false;
  }
  return true;
}

std::string wide_encoding(std::string_view head) {
  using namespace std::string_view_literals;
  if (head.starts_with("\xFF\xFE\0\0"sv)) return "UTF-32LE";
  if (head.starts_with("\0\0\xFE\xFF"sv)) return "UTF-32BE";
  if (head.starts_with("\xFF\xFE")) return "UTF-16LE";
  if (head.starts_with("\xFE\xFF")) return "UTF-16BE";
  head = head.substr(0, 256);
  std::array<std::size_t, 2> zeros{};
  for (std::size_t i = 0; i < head.size(); ++i) zeros[i % 2] += head[i] == '\0' ? 1 : 0;
  if (zeros[1] > head.size() / 4 && zeros[0] <= zeros[1] / 8) return "UTF-16LE";
  if (zeros[0] > head.size() / 4 && zeros[1] <= zeros[0] / 8) return "UTF-16BE";
  return "";
}

std::string guess_code_page(std::string_view bytes) {
  // A single degree or micro sign is too little to guess from. Other alphabets show as several high bytes in a row.
  const auto is_high = [](char byte, bool /*unused*/) { return is_high_byte(byte); };
  if (std::search_n(bytes.begin(), bytes.end(), 3, true, is_high) == bytes.end()) return western_code_page;
  const std::unique_ptr<uchardet, void (*)(uchardet_t)> detector(uchardet_new(), uchardet_delete);
  uchardet_handle_data(detector.get(), bytes.data(), bytes.size());
  uchardet_data_end(detector.get());
  const std::string name = uchardet_get_charset(detector.get());
  return name.empty() || name.starts_with("UTF") || !open_converter(name) ? western_code_page : name;
}

ByteReader recode(ByteReader input, const std::string& encoding) {
  const Converter converter = open_converter(encoding);
  if (!converter) refuse(input.name(), "--encoding {} is unknown; `iconv -l` lists the names", encoding);
  auto source = std::make_shared<ByteReader>(std::move(input));
  auto read_some = [source, converter, encoding](char* buffer, std::size_t size) -> std::size_t {
    constexpr std::size_t longest_character = 8;
    for (;;) {
      std::string_view in = source->peek(longest_character);
      if (in.empty()) return 0;
      const std::size_t before = in.size();
      const std::size_t written = convert_some(converter, in, buffer, size);
      if (in.size() == before) refuse(source->name(), "is not valid {}; name its encoding with --encoding", encoding);
      source->skip(before - in.size());
      if (written > 0) return written;
    }
  };
  return {source->name(), read_some, 0};
}

std::string to_utf8(std::string_view bytes, const std::string& encoding) {
  const Converter converter = open_converter(encoding);
  if (!converter) throw std::runtime_error("iconv cannot convert from " + encoding);
  std::string text;
  std::array<char, 256> buffer{};
  while (!bytes.empty()) {
    const std::size_t before = bytes.size();
    text.append(buffer.data(), convert_some(converter, bytes, buffer.data(), buffer.size()));
    if (bytes.size() == before) {
      text += replacement_character;
      bytes.remove_prefix(1);
    }
  }
  return text;
}

std::string printable(std::string_view bytes) {
  std::string text = is_utf8(bytes) ? std::string(bytes) : to_utf8(bytes, western_code_page);
  std::ranges::replace_if(
      text, [](unsigned char c) { return c < ' ' || c == 0x7F; }, ' ');
  text.erase(text.find_last_not_of(' ') + 1);
  text.erase(0, text.find_first_not_of(' '));
  return text;
}

}  // namespace bioconaid::formats
