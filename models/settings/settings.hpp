#pragma once

#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "models/setup.hpp"

namespace bioconaid::models {

// A Setup as named text, such as `classic.suit.full_protection_mmhg` = `42.8`. Files, flags, RPCs, the C interface and
// sorties all go through these names, so a setting is declared once, in setting_table.cpp.

using SettingList = std::vector<std::pair<std::string, std::string>>;

/// Throws std::invalid_argument for an unknown name or a bad value, and then leaves `setup` as it was.
void set(Setup& setup, std::string_view name, std::string_view value);
void set(Setup& setup, const SettingList& settings);

/// Turns a value from a sortie or a file into one that `set` takes. Release 0.1 stored control characters in
/// `pilot.name`, and they become spaces.
std::string stored_value(std::string_view name, std::string_view value);

/// Lists every setting. Passing the list to `set` gives an identical Setup.
SettingList to_settings(const Setup& setup);

/// Returns `; did you mean "x"?` if `name` looks like a misspelling of a candidate, and otherwise an empty string.
std::string suggestion(std::string_view name, const std::vector<std::string>& candidates);

}  // namespace bioconaid::models
