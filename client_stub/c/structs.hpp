#pragma once

#include <algorithm>
#include <cstddef>
#include <cstring>
#include <string_view>

#include "client_stub/c/include/bioconaid.h"
#include "client_stub/client.hpp"

/// The C structs to and from the C++ ones. A caller's struct may be of an older or a newer release than ours.
namespace bioconaid::c {

/// Throws std::invalid_argument for a bad size, flag or value, and Unsupported for one from a newer release.
models::Frame read(const bioconaid_frame* given);

/// A clear picture for a reply that is missing or too small.
models::Picture read_picture(const bioconaid_reply* reply);

/// These throw std::invalid_argument for a bad size. They leave members of a newer release as they are.
void check_size(const bioconaid_reply* reply);
void write(const models::Reply& reply, bioconaid_reply* out);
void write(const client::Health& health, bioconaid_health* out);

/// Cuts what does not fit, between UTF-8 characters.
template <std::size_t Size>
void write(std::string_view text, char (&out)[Size]) {
  std::size_t length = std::min(text.size(), Size - 1);
  while (length > 0 && length < text.size() && (text[length] & 0xC0) == 0x80) --length;
  out[text.copy(out, length)] = '\0';
}

}  // namespace bioconaid::c
