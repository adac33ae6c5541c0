#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <vector>

namespace bioconaid::formats {

/// What was assumed, converted or skipped, as sentences to show to the user. A doubt starts with "warning: ".
using Notes = std::vector<std::string>;

/// Called now and then while a file is read. `total_bytes` is 0 for a pipe.
using Progress = std::function<void(std::uint64_t done_bytes, std::uint64_t total_bytes)>;

/// Settles what a file leaves open. Each field is the flag of the same name; empty means "find out from the file".
struct FileOptions {
  std::string time_column;  ///< A name, or a number from 1.
  std::string time_unit;    ///< s, ms, us, ns, min or h.
  std::string decimal;      ///< "point" or "comma".
  std::string encoding;     ///< Any name that iconv knows.
  double rate_hz = 0;       ///< Rows a second, in place of a time column.
  Progress progress;
};

}  // namespace bioconaid::formats
