#include "sortie/store/database.hpp"

#include <fmt/core.h>
#include <sqlite3.h>

#include <cerrno>
#include <limits>
#include <system_error>

#include "lib/formats/encoding.hpp"
#include "lib/system/files.hpp"

namespace bioconaid::sortie {
namespace {

DiskError::Cause cause_of(int error_number) {
  switch (error_number) {
    case ENOSPC:
    case EDQUOT:
    case EFBIG:
      return DiskError::Cause::full;
    case EACCES:
    case EPERM:
    case EROFS:
    case ENOENT:
    case ENOTDIR:
    case EEXIST:
      return DiskError::Cause::unwritable;
    default:
      return DiskError::Cause::other;
  }
}

std::string file_uri(const std::filesystem::path& path) {
  std::string uri = "file:";
  for (const unsigned char byte : path.generic_string()) uri += fmt::format("%{:02X}", byte);
  return uri;
}

}  // namespace

DiskError::DiskError(const std::filesystem::path& path, int error_number)
    : DiskError(cause_of(error_number), path.string() + ": " + std::generic_category().message(error_number)) {}

Database::Database(std::filesystem::path path, int lock_timeout_ms, Medium medium)
    : path_(std::move(path)), handle_(nullptr, sqlite3_close_v2) {
  // Even a reader asks for write access, so that it can repair the file after a crash. A write-protected file still
  // opens. The path is made absolute so that SQLite never reads it as a URI.
  std::string name = std::filesystem::absolute(path_).string();
  int flags = SQLITE_OPEN_READWRITE;
  if (medium == Medium::read_only) {
    // SQLite would ignore the log of an immutable file, and without that option it would try to create a missing log.
    name = file_uri(name) + (has_log() ? std::string("?vfs=") + system::sqlite_vfs_without_locks() : "?immutable=1");
    flags = SQLITE_OPEN_READONLY | SQLITE_OPEN_URI;
  }
  sqlite3* opened = nullptr;
  const int code = sqlite3_open_v2(name.c_str(), &opened, flags | SQLITE_OPEN_NOMUTEX, nullptr);
  handle_.reset(opened);
  check(code);
  sqlite3_busy_timeout(opened, lock_timeout_ms);
  sqlite3_db_config(opened, SQLITE_DBCONFIG_LOOKASIDE, nullptr, 0, 0);
  // A sortie may come from anywhere, so any code that is stored in it must not run.
  for (const int option : {SQLITE_DBCONFIG_ENABLE_VIEW, SQLITE_DBCONFIG_ENABLE_TRIGGER, SQLITE_DBCONFIG_TRUSTED_SCHEMA})
    sqlite3_db_config(opened, option, 0, nullptr);
  constexpr int longest_value_bytes = 4 << 20;
  sqlite3_limit(opened, SQLITE_LIMIT_LENGTH, longest_value_bytes);
  if (medium == Medium::read_only) {
    sqlite3_db_config(opened, SQLITE_DBCONFIG_NO_CKPT_ON_CLOSE, 1, nullptr);
    execute("PRAGMA locking_mode = EXCLUSIVE");  // The log's index is then kept in memory, and not in a third file.
  }
}

void Database::check(int code) const {
  if (code == SQLITE_OK || code == SQLITE_ROW || code == SQLITE_DONE) return;
  const int last_error_number = errno;
  const std::string what = sqlite3_errmsg(handle_.get());
  const std::string message = path_.string() + ": " + what;
  switch (code) {
    case SQLITE_ERROR:
    case SQLITE_CORRUPT:
    case SQLITE_NOTADB:
    case SQLITE_TOOBIG:
      damaged(what);
    case SQLITE_FULL:
      throw DiskError(DiskError::Cause::full, message);
    case SQLITE_BUSY:
    case SQLITE_LOCKED:
      throw DiskError(DiskError::Cause::busy, message);
    case SQLITE_READONLY:
    case SQLITE_PERM:
      throw DiskError(DiskError::Cause::unwritable, message);
    case SQLITE_IOERR:
    case SQLITE_CANTOPEN:
      // SQLite does not always keep the system's error number, for example when a commit fails.
      if (const int kept = sqlite3_system_errno(handle_.get()); kept != 0 || last_error_number != 0) {
        throw DiskError(path_, kept != 0 ? kept : last_error_number);
      }
      [[fallthrough]];
    default:
      throw DiskError(DiskError::Cause::other, message);
  }
}

void Database::damaged(const std::string& what) const {
  throw std::invalid_argument(path_.string() + ": the sortie is cut short or damaged (" + what +
                              "); copy it again from where it was recorded");
}

void Database::execute(const char* sql) { check(sqlite3_exec(handle_.get(), sql, nullptr, nullptr, nullptr)); }

void Database::roll_back() noexcept {
  if (sqlite3_get_autocommit(handle_.get()) == 0) sqlite3_exec(handle_.get(), "ROLLBACK", nullptr, nullptr, nullptr);
}

std::int64_t Database::last_row_id() const { return sqlite3_last_insert_rowid(handle_.get()); }

std::string Database::head(int bytes) const {
  std::string head(bytes, '\0');
  sqlite3_file* file = nullptr;
  sqlite3_file_control(handle_.get(), "main", SQLITE_FCNTL_FILE_POINTER, static_cast<void*>(&file));
  if (file != nullptr && file->pMethods != nullptr) file->pMethods->xRead(file, head.data(), bytes, 0);
  return head;
}

bool Database::moved() const {
  int has_moved = 0;
  sqlite3_file_control(handle_.get(), "main", SQLITE_FCNTL_HAS_MOVED, &has_moved);
  return has_moved != 0;
}

std::filesystem::path Database::log_path() const {
  std::error_code error;
  const std::filesystem::path real = std::filesystem::canonical(path_, error);  // SQLite follows links too.
  return (error ? path_ : real).string() + "-wal";
}

bool Database::has_log() const {
  std::error_code error;
  return std::filesystem::file_size(log_path(), error) > 0 && !error;
}

bool Database::uses_log() const {
  constexpr int read_version_offset = 19;
  return head(read_version_offset + 1).back() == 2;
}

Statement::Statement(Database& database, const char* sql) : database_(database), handle_(nullptr, sqlite3_finalize) {
  sqlite3_stmt* prepared = nullptr;
  database.check(sqlite3_prepare_v2(database.handle_.get(), sql, -1, &prepared, nullptr));
  handle_.reset(prepared);
}

bool Statement::next() {
  const int code = sqlite3_step(handle_.get());
  database_.check(code);
  return code == SQLITE_ROW;
}

void Statement::reset() { sqlite3_reset(handle_.get()); }

std::int64_t Statement::integer(int column) const { return sqlite3_column_int64(handle_.get(), column); }

double Statement::real(int column) const {
  if (sqlite3_column_type(handle_.get(), column) == SQLITE_NULL) return std::numeric_limits<double>::quiet_NaN();
  return sqlite3_column_double(handle_.get(), column);
}

std::string Statement::text(int column) const {
  const std::string_view bytes = blob(column);
  return formats::is_utf8(bytes) ? std::string(bytes) : formats::to_utf8(bytes, "UTF-8");
}

std::string_view Statement::blob(int column) const {
  const auto* bytes = static_cast<const char*>(sqlite3_column_blob(handle_.get(), column));
  if (bytes == nullptr) return "";
  return {bytes, static_cast<std::size_t>(sqlite3_column_bytes(handle_.get(), column))};
}

void Statement::bind_integer(int place, std::int64_t value) {
  database_.check(sqlite3_bind_int64(handle_.get(), place, value));
}

void Statement::bind_real(int place, double value) {
  database_.check(sqlite3_bind_double(handle_.get(), place, value));
}

void Statement::bind_text(int place, std::string_view value) {
  database_.check(sqlite3_bind_text64(handle_.get(), place, value.empty() ? "" : value.data(), value.size(),
                                      SQLITE_TRANSIENT, SQLITE_UTF8));  // NOLINT(performance-no-int-to-ptr)
}

void Statement::bind_blob(int place, std::string_view value) {
  // SQLite need not copy the blob, because it is bound and written within one call of `run`.
  database_.check(sqlite3_bind_blob64(handle_.get(), place, value.data(), value.size(), SQLITE_STATIC));
}

}  // namespace bioconaid::sortie
