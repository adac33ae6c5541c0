#include "sortie/store/open.hpp"

#include <fmt/core.h>

#include "sortie/store/schema.hpp"

namespace bioconaid::sortie {
namespace {

std::int64_t pragma(Database& database, const char* sql) {
  Statement query(database, sql);
  return query.next() ? query.integer(0) : 0;
}

std::unique_ptr<Database> open_file(const std::filesystem::path& path) {
  constexpr int reader_lock_timeout_ms = 5000;
  std::error_code error;
  if (!std::filesystem::is_regular_file(path, error)) {
    throw std::invalid_argument(path.string() + ": " + (error ? error.message() : "expected a sortie's file"));
  }
  try {
    return std::make_unique<Database>(path, reader_lock_timeout_ms);
  } catch (const DiskError& refusal) {
    throw std::invalid_argument(refusal.what());
  }
}

/// SQLite reads a file that has a write-ahead log through two files beside it, and fails if it cannot create them.
bool needs_writable_folder(Database& database) {
  if (!database.uses_log()) return false;
  try {
    pragma(database, "PRAGMA user_version");
    return false;
  } catch (const DiskError& error) {
    if (error.cause() != DiskError::Cause::unwritable) throw;
    return true;
  }
}

}  // namespace

bool has_signature(const Database& database) {
  const std::string head = database.head(schema::signature_offset + static_cast<int>(schema::signature.size()));
  return head.starts_with("SQLite format 3") && head.ends_with(schema::signature);
}

std::unique_ptr<Database> open_sortie(const std::filesystem::path& path) {
  std::unique_ptr<Database> database = open_file(path);
  if (!has_signature(*database)) {
    throw std::invalid_argument(path.string() + ": not a sortie; expected a file that `bioconaid serve` recorded");
  }
  if (needs_writable_folder(*database)) {
    database.reset();
    database = std::make_unique<Database>(path, 0, Database::Medium::read_only);
  }
  const std::int64_t version = pragma(*database, "PRAGMA user_version");
  if (version > schema::version) {
    throw std::invalid_argument(
        fmt::format("{}: the sortie is in format {}, and this program reads up to format {}; use a newer bioconaid",
                    path.string(), version, schema::version));
  }
  // SQLite notices missing pages, but fills a cut-off page with zeros. A write-ahead log may still hold the lost part.
  std::error_code ignored;
  const std::int64_t page_bytes = pragma(*database, "PRAGMA page_size");
  if (!database->has_log() && page_bytes > 0 && std::filesystem::file_size(path, ignored) % page_bytes != 0) {
    database->damaged("it ends within a page");
  }
  return database;
}

std::vector<std::string> packed_columns(Database& database, const char* table) {
  std::vector<std::string> names;
  Statement query(database, "SELECT name FROM columns WHERE of_table = ? ORDER BY rowid");
  for (query.with(table); query.next();) names.push_back(query.text(0));
  return names;
}

}  // namespace bioconaid::sortie
