#include "sortie/store/stored_runs.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstring>

#include "sortie/store/tick_block.hpp"

namespace bioconaid::sortie {

std::vector<StoredRun> find_runs(Database& database, std::size_t signal, double from_s, double to_s) {
  std::vector<StoredRun> runs;
  Statement row(database,
                "SELECT id, from_s, to_s, low, high FROM samples WHERE signal = ? AND from_s < ? AND to_s > ?");
  for (row.with(signal, to_s, from_s); row.next();) {
    runs.push_back(
        {row.integer(0), row.real(1), row.real(2), static_cast<float>(row.real(3)), static_cast<float>(row.real(4))});
  }
  std::ranges::sort(runs, {}, &StoredRun::id);
  return runs;
}

std::vector<float> read_run(Database& database, const StoredRun& run, std::size_t channels) {
  Statement row(database, "SELECT crc32, data FROM samples WHERE id = ?");
  const std::string_view bytes = row.with(run.id).next() ? row.blob(1) : "";
  if (bytes.empty() || bytes.size() % (channels * sizeof(float)) != 0 || checksum(bytes) != row.integer(0)) {
    database.damaged(fmt::format("the samples at {:g} s fail their check", run.from_s));
  }
  std::vector<float> values(bytes.size() / sizeof(float));
  std::memcpy(values.data(), bytes.data(), bytes.size());
  return values;
}

}  // namespace bioconaid::sortie
