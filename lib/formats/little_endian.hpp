#pragma once

#include <cstdint>
#include <string_view>

namespace bioconaid::formats {

/// The two's-complement number in the low `bits` of `value`.
inline std::int32_t sign_extend(std::uint32_t value, std::size_t bits) {
  return static_cast<std::int32_t>(value << (32 - bits)) >> (32 - bits);
}

/// Reads up to four bytes as a number, with the lowest byte first.
inline std::uint32_t little_endian(std::string_view bytes) {
  std::uint32_t value = 0;
  for (std::size_t i = bytes.size(); i-- > 0;) value = value << 8 | static_cast<unsigned char>(bytes[i]);
  return value;
}

}  // namespace bioconaid::formats
