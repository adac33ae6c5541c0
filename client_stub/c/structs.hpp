#pragma once

#include <algorithm>
#include <cstddef>
#include <cstring>
#include <string_view>

#include "client_stub/c/include/bioconaid.h"
#include "client_stub/client.hpp"

/// Converts between the C structs and the C++ ones. A caller's struct may come from an older or a newer release.
namespace bioconaid::c {

/// Throws std::invalid_argument for a bad size, flag or value, and Unsupported for one from a newer release.
models::Frame read(const bioconaid_frame* given);

/// Returns a clear picture if the reply is missing or too small.
models::Picture read_picture(const bioconaid_reply* reply);

/// These throw std::invalid_argument for a bad size. They leave members of a newer release as they are.
void check_size(const bioconaid_reply* reply);
void write(const models::Reply& reply, bioconaid_reply* out);
void write(const client::Health& health, bioconaid_health* out);

/// Copies the text. If it does not fit, it is cut between two UTF-8 characters.
template <std::size_t Size>
void write(std::string_view text, char (&out)[Size]) {
  std::size_t length = std::min(text.size(), Size - 1);
  while (length > 0 && length < text.size() && (text[length] & 0xC0) == 0x80) --length;
  out[text.copy(out, length)] = '\0';
}

}  // namespace bioconaid::c
