#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <vector>

namespace bioconaid::formats {

/// Sentences that tell the user what was assumed, converted or skipped. A warning starts with "warning: ".
using Notes = std::vector<std::string>;

/// Called now and then while a file is read. `total_bytes` is 0 for a pipe.
using Progress = std::function<void(std::uint64_t done_bytes, std::uint64_t total_bytes)>;

/// Options for what a file does not state. Each field is the flag of the same name. An empty one is detected.
struct FileOptions {
  std::string time_column;  ///< A name, or a number from 1.
  std::string time_unit;    ///< s, ms, us, ns, min or h.
  std::string decimal;      ///< "point" or "comma".
  std::string encoding;     ///< Any name that iconv knows.
  double rate_hz = 0;       ///< Rows per second, in place of a time column.
  Progress progress;
};

}  // namespace bioconaid::formats
