#pragma once

#include "lib/formats/profile_source.hpp"
#include "lib/formats/table/table.hpp"
#include "lib/physics/level_flight.hpp"

namespace bioconaid::formats {

/// Refuses G beyond the limit, and warns when level flight does not read +1.
class GCheck {
 public:
  GCheck(std::string file_name, std::string column_name, bool g_known)
      : file_name_(std::move(file_name)), column_name_(std::move(column_name)), g_known_(g_known) {}

  /// Returns false for an isolated sample beyond the limit. Throws if G stays beyond the limit.
  bool accept(const RawRow& row);
  /// Throws if no sample was accepted.
  void finish() const;

  void add_notes(Notes& notes) const;

 private:
  [[noreturn]] void refuse_excess() const;

  std::string file_name_;
  std::string column_name_;
  bool g_known_;
  Tally refused_;
  RawRow excess_start_;
  std::size_t excess_rows_ = 0;
  LevelFlight level_flight_;
};

}  // namespace bioconaid::formats
