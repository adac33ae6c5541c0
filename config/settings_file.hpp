#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "models/settings/settings.hpp"

/// Settings files, presets and pilots share one TOML format. Errors are std::invalid_argument and name file and line.
namespace bioconaid::config {

inline constexpr int format_version = 1;

/// One value of a file, under its dotted name.
struct Entry {
  std::string name;
  std::string value;
  std::string place;  ///< Where the value was written, as "file:line".
};

struct SettingsFile {
  models::SettingList cockpit;  ///< These are already checked. The settings of any `preset` come first.
  std::vector<Entry> server;    ///< The [server], [emg.*] and [access.*] tables, which the server checks.
};

/// Warns on standard error if the file's code page had to be guessed.
SettingsFile read_settings(const std::filesystem::path& path);

/// Parses the UTF-8 text of a settings file. Error messages call the file `name`.
SettingsFile parse_settings(std::string_view text, const std::string& name);

std::vector<std::string> built_in_presets();
std::vector<std::string> built_in_pilots();
models::SettingList built_in_preset(std::string_view name);

/// Reads a built-in pilot or a pilot file. The result has every `pilot.*` setting, so it replaces any earlier pilot.
models::SettingList read_pilot(const std::string& name_or_path);

/// Writes the settings as the text of a settings file.
std::string to_toml(const models::SettingList& settings);

}  // namespace bioconaid::config
