#pragma once

#include <map>
#include <string>

#include "monitors/result.hpp"

namespace bioconaid::monitors::evoked {

/// Throws std::invalid_argument for a key that is not on the sheet, or for text where a number belongs.
void check_sheet_entry(const std::string& key, const std::string& value);

/// Adds the table "run_sheet" if `metadata` has an entry. A value outside Matson's range is kept, with a warning.
void add_run_sheet(const std::map<std::string, std::string>& metadata, Result& result);

}  // namespace bioconaid::monitors::evoked
