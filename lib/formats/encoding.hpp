#pragma once

#include <string>
#include <string_view>

#include "lib/formats/byte_reader.hpp"

namespace bioconaid::formats {

bool is_utf8(std::string_view bytes);

/// "UTF-16LE" or the like if the start of a file shows a wide encoding, with or without a mark; else empty.
std::string wide_encoding(std::string_view head);

/// The likeliest code page of text that is not UTF-8.
std::string guess_code_page(std::string_view bytes);

/// `input` converted to UTF-8 as it is read.
ByteReader recode(ByteReader input, const std::string& encoding);

/// `bytes` as UTF-8. What is not valid in `encoding` becomes the replacement character.
std::string to_utf8(std::string_view bytes, const std::string& encoding);

/// A label from a binary file, which should be ASCII or UTF-8 but is often Latin-1, made fit to print.
std::string printable(std::string_view bytes);

}  // namespace bioconaid::formats
