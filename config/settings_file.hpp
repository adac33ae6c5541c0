#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "models/settings/settings.hpp"

/// Settings files, presets and pilots are all one TOML format. Every error is a std::invalid_argument with file and
/// line.
namespace bioconaid::config {

inline constexpr int format_version = 1;

/// One value of a file, under its dotted name.
struct Entry {
  std::string name;
  std::string value;
  std::string place;  ///< file:line
};

struct SettingsFile {
  models::SettingList cockpit;  ///< Checked, and with any `preset` spelt out in front.
  std::vector<Entry> server;    ///< The [server], [emg.*] and [access.*] tables, which the server checks.
};

/// Warns on standard error if the file's code page had to be guessed.
SettingsFile read_settings(const std::filesystem::path& path);

/// The same for UTF-8 text. `name` is for messages.
SettingsFile parse_settings(std::string_view text, const std::string& name);

std::vector<std::string> built_in_presets();
std::vector<std::string> built_in_pilots();
models::SettingList built_in_preset(std::string_view name);

/// A built-in pilot or a pilot file. The result sets every `pilot.*` setting, so nothing of an earlier pilot remains.
models::SettingList read_pilot(const std::string& name_or_path);

/// A settings file that holds these.
std::string to_toml(const models::SettingList& settings);

}  // namespace bioconaid::config
