#pragma once

#include <string>
#include <string_view>

#include "lib/formats/byte_reader.hpp"

namespace bioconaid::formats {

bool is_utf8(std::string_view bytes);

/// Recognises UTF-16 or UTF-32 from the start of a file, and returns a name such as "UTF-16LE". Otherwise returns "".
std::string wide_encoding(std::string_view head);

/// The likeliest code page of text that is not UTF-8.
std::string guess_code_page(std::string_view bytes);

/// `input` converted to UTF-8 as it is read.
ByteReader recode(ByteReader input, const std::string& encoding);

/// `bytes` as UTF-8. What is not valid in `encoding` becomes the replacement character.
std::string to_utf8(std::string_view bytes, const std::string& encoding);

/// Makes a label from a binary file safe to print. It should be ASCII or UTF-8, but is often Latin-1.
std::string printable(std::string_view bytes);

}  // namespace bioconaid::formats
