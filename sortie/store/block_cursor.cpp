#include "sortie/store/block_cursor.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "sortie/store/open.hpp"

namespace bioconaid::sortie {

BlockCursor::BlockCursor(Database& database, std::int64_t from_tick, std::int64_t to_tick)
    : database_(database),
      unpacker_(packed_columns(database, "ticks")),
      query_(database,
             "SELECT first_tick, count, crc32, data FROM ticks WHERE first_tick >= ? AND first_tick < ?"
             " ORDER BY first_tick LIMIT 32"),
      from_tick_(from_tick),
      to_tick_(to_tick) {
  Statement start(database, "SELECT max(first_tick) FROM ticks WHERE first_tick <= ?");
  if (start.with(from_tick).next()) fetch_from_ = std::max<std::int64_t>(start.integer(0), 0);
}

const Tick* BlockCursor::next() {
  for (;;) {
    if (unread_.empty()) unread_ = next_block();
    if (unread_.empty() || unread_.front().index >= to_tick_) return nullptr;
    const Tick* tick = unread_.data();
    unread_ = unread_.subspan(1);
    if (tick->index >= from_tick_) return tick;
  }
}

std::span<const Tick> BlockCursor::next_block() {
  if (used_ == fetched_.size()) fetch();
  if (fetched_.empty()) return {};
  const Fetched& block = fetched_[used_++];
  const std::span<const Tick> ticks = unpacker_.unpack(block.first_tick, block.count, block.bytes);
  if (ticks.empty() || checksum(block.bytes) != block.crc32) {
    database_.damaged(fmt::format("the block at tick {} fails its check", block.first_tick));
  }
  return ticks;
}

void BlockCursor::fetch() {
  fetched_.clear();
  used_ = 0;
  for (query_.with(fetch_from_, to_tick_); query_.next();) {
    const std::int64_t first_tick = query_.integer(0);
    if (first_tick < fetch_from_ || first_tick >= to_tick_) database_.damaged("its ticks are out of order");
    fetched_.push_back({first_tick, query_.integer(1), query_.integer(2), std::string(query_.blob(3))});
    fetch_from_ = first_tick + 1;
  }
}

}  // namespace bioconaid::sortie
