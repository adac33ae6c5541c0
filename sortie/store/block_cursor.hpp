#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "sortie/store/database.hpp"
#include "sortie/store/tick_block.hpp"

namespace bioconaid::sortie {

/// Reads a file's ticks from `from_tick` up to, but not including, `to_tick`. It holds no lock between calls, so a slow
/// consumer delays nobody.
class BlockCursor {
 public:
  BlockCursor(Database& database, std::int64_t from_tick, std::int64_t to_tick);

  /// Returns the next tick, which is valid until the next call, or null after the last.
  const Tick* next();

 private:
  struct Fetched {
    std::int64_t first_tick;
    std::int64_t count;
    std::int64_t crc32;
    std::string bytes;
  };

  std::span<const Tick> next_block();
  void fetch();

  Database& database_;
  Unpacker unpacker_;
  Statement query_;
  std::int64_t from_tick_;
  std::int64_t to_tick_;
  std::int64_t fetch_from_ = 0;
  std::vector<Fetched> fetched_;
  std::size_t used_ = 0;
  std::span<const Tick> unread_;
};

}  // namespace bioconaid::sortie
