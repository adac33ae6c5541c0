#pragma once

#include <cstdint>
#include <filesystem>
#include <memory>
#include <stdexcept>
#include <string>
#include <string_view>
#include <type_traits>

struct sqlite3;
struct sqlite3_stmt;

namespace bioconaid::sortie {

/// A failure that is caused by the disk or by another program, and not by the contents of the file.
class DiskError : public std::runtime_error {
 public:
  enum class Cause { full, unwritable, busy, removed, other };

  DiskError(Cause cause, const std::string& message) : std::runtime_error(message), cause_(cause) {}
  /// Describes a system call that failed with `error_number`.
  DiskError(const std::filesystem::path& path, int error_number);

  [[nodiscard]] Cause cause() const { return cause_; }

 private:
  Cause cause_;
};

struct Blob {
  std::string_view bytes;
};

class Statement;

/// One SQLite connection to an existing file. A bad file throws std::invalid_argument; other failures throw DiskError.
class Database {
 public:
  enum class Medium {
    writable,
    read_only,  ///< Nothing is locked, changed or created beside the file, so no program may be writing it.
  };

  /// `lock_timeout_ms` is how long to wait for another connection's lock.
  Database(std::filesystem::path path, int lock_timeout_ms, Medium medium = Medium::writable);

  void execute(const char* sql);
  /// Undoes an open transaction, if there is one.
  void roll_back() noexcept;

  [[nodiscard]] const std::filesystem::path& path() const { return path_; }
  [[nodiscard]] std::int64_t last_row_id() const;
  /// Reads the file's first bytes through SQLite, because closing a second descriptor would drop this process's locks.
  [[nodiscard]] std::string head(int bytes) const;
  /// Whether the file has been deleted or renamed since it was opened.
  [[nodiscard]] bool moved() const;
  /// The write-ahead log, which holds the newest part of the file until it is merged in.
  [[nodiscard]] std::filesystem::path log_path() const;
  /// Whether that log exists and is not empty.
  [[nodiscard]] bool has_log() const;
  /// Whether the file's header says that it is written through a log, whether or not there is one.
  [[nodiscard]] bool uses_log() const;
  [[noreturn]] void damaged(const std::string& what) const;

 private:
  friend class Statement;
  void check(int code) const;

  std::filesystem::path path_;
  std::unique_ptr<sqlite3, int (*)(sqlite3*)> handle_;
};

class Statement {
 public:
  Statement(Database& database, const char* sql);

  /// Restarts the statement, with these values in place of its question marks.
  template <typename... Values>
  Statement& with(const Values&... values) {
    reset();
    int place = 0;
    (bind(++place, values), ...);
    return *this;
  }

  template <typename... Values>
  void run(const Values&... values) {
    with(values...).next();
  }

  /// Moves to the next row. Returns false after the last.
  bool next();
  /// Releases the file without reading the remaining rows.
  void reset();

  [[nodiscard]] std::int64_t integer(int column) const;
  /// Returns NaN for NULL.
  [[nodiscard]] double real(int column) const;
  /// The result is always valid UTF-8.
  [[nodiscard]] std::string text(int column) const;
  /// The result is valid until the statement moves to the next row.
  [[nodiscard]] std::string_view blob(int column) const;

 private:
  template <typename Value>
  void bind(int place, const Value& value) {
    if constexpr (std::is_integral_v<Value>) {
      bind_integer(place, static_cast<std::int64_t>(value));
    } else if constexpr (std::is_floating_point_v<Value>) {
      bind_real(place, value);
    } else if constexpr (std::is_same_v<Value, Blob>) {
      bind_blob(place, value.bytes);
    } else {
      bind_text(place, value);
    }
  }
  void bind_integer(int place, std::int64_t value);
  void bind_real(int place, double value);
  void bind_text(int place, std::string_view value);
  void bind_blob(int place, std::string_view value);

  Database& database_;
  std::unique_ptr<sqlite3_stmt, int (*)(sqlite3_stmt*)> handle_;
};

/// A transaction that is rolled back unless it is committed.
class Transaction {
 public:
  explicit Transaction(Database& database, const char* begin = "BEGIN IMMEDIATE") : database_(database) {
    database.execute(begin);
  }
  ~Transaction() { database_.roll_back(); }
  Transaction(const Transaction&) = delete;
  Transaction& operator=(const Transaction&) = delete;

  void commit() { database_.execute("COMMIT"); }

 private:
  Database& database_;
};

}  // namespace bioconaid::sortie
