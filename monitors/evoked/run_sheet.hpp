#pragma once

#include <map>
#include <span>
#include <string>

#include "monitors/result.hpp"

namespace bioconaid::monitors::evoked {

/// An entry of the run sheet and the physiology screens of Matson 1990 (figures 7 to 10, section 2.7). Each is a key of
/// a sortie's metadata.
struct SheetField {
  const char* key;
  const char* label;
  const char* unit = "";   ///< One with a unit is a number.
  double least = missing;  ///< The range that the report's database accepts.
  double most = missing;
};

[[nodiscard]] std::span<const SheetField> sheet_fields();

/// Throws std::invalid_argument for a key that is not on the sheet, or for text where a number belongs.
void check_sheet_entry(const std::string& key, const std::string& value);

/// Adds the table "run_sheet" if `metadata` has any entry. A value outside the report's range is kept, with a warning.
void add_run_sheet(const std::map<std::string, std::string>& metadata, Result& result);

}  // namespace bioconaid::monitors::evoked
