#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "sortie/tick.hpp"

// A run of consecutive ticks as bytes, column after column. Each column is one byte and then little-endian doubles:
// 255 and a value for each tick, 254 and one value for all, or the place of an earlier column that it repeats.
// Most columns are constant or repeated, so this saves about what zlib would, at the speed of a copy.
namespace bioconaid::sortie {

inline constexpr std::size_t most_ticks_in_a_block = 256;

/// In the order in which `pack` writes them.
std::vector<std::string> tick_columns();

std::string pack(std::span<const Tick> ticks);

/// Unpacks the blocks of a file, which may have fewer columns than this program, or more.
class Unpacker {
 public:
  explicit Unpacker(const std::vector<std::string>& file_columns);

  /// Empty if the bytes are no such block. The ticks are valid until the next call.
  std::span<const Tick> unpack(std::int64_t first_tick, std::int64_t count, std::string_view bytes);

 private:
  std::size_t file_column_count_;
  std::vector<std::size_t> places_;  ///< Of each of our columns in the file; beyond its last if it is missing.
  std::vector<Tick> ticks_;
};

std::uint32_t checksum(std::string_view bytes);

template <typename Number>
std::string_view bytes_of(const std::vector<Number>& numbers) {
  return {reinterpret_cast<const char*>(numbers.data()), numbers.size() * sizeof(Number)};
}

}  // namespace bioconaid::sortie
