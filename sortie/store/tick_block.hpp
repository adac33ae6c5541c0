#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "sortie/tick.hpp"

// A block stores consecutive ticks, column after column. A column starts with one byte. After 255 comes a little-endian
// double for each tick, and after 254 one double for all. Any other byte is the index of an identical earlier column.
// Most columns are constant or repeated, so this saves about as much as zlib would, at the speed of a copy.
namespace bioconaid::sortie {

inline constexpr std::size_t most_ticks_in_a_block = 256;

/// Lists the names of the columns, in the order in which `pack` writes them.
std::vector<std::string> tick_columns();

std::string pack(std::span<const Tick> ticks);

/// Unpacks the blocks of a file, which may have fewer columns than this program, or more.
class Unpacker {
 public:
  explicit Unpacker(const std::vector<std::string>& file_columns);

  /// The result is empty if the bytes are not a valid block. The ticks are valid until the next call.
  std::span<const Tick> unpack(std::int64_t first_tick, std::int64_t count, std::string_view bytes);

 private:
  std::size_t file_column_count_;
  std::vector<std::size_t> file_indexes_;  ///< Each column's index in the file; past the end if the file lacks it.
  std::vector<Tick> ticks_;
};

std::uint32_t checksum(std::string_view bytes);

template <typename Number>
std::string_view bytes_of(const std::vector<Number>& numbers) {
  return {reinterpret_cast<const char*>(numbers.data()), numbers.size() * sizeof(Number)};
}

}  // namespace bioconaid::sortie
