#include "config/settings_file.hpp"

#include <fmt/format.h>
#include <toml++/toml.h>

#include <algorithm>
#include <map>
#include <span>
#include <sstream>
#include <stdexcept>

#include "lib/formats/text.hpp"
#include "lib/text/number_text.hpp"
#include "models/settings/setting_table.hpp"

namespace bioconaid::config {

std::span<const std::pair<std::string_view, std::string_view>> built_in_files();

namespace {

[[noreturn]] void refuse(const std::string& place, std::string_view cause) {
  throw std::invalid_argument(fmt::format("{}: {}", place, cause));
}

/// TOML is strict about things that word processors and other locales change without being asked.
std::string_view syntax_hint(std::string_view text, std::size_t line_number) {
  for (; line_number > 1 && text.find('\n') != std::string_view::npos; --line_number) {
    text.remove_prefix(text.find('\n') + 1);
  }
  std::string_view line = text.substr(0, text.find_first_of("\n#"));
  const std::size_t equals = line.find('=');
  if (line.find("“") != std::string_view::npos || line.find("‘") != std::string_view::npos) {
    return "; use straight quotes";
  }
  if (line.find("\u00a0") != std::string_view::npos) return "; replace the no-break space with a plain one";
  if (equals == std::string_view::npos) return line.find('[') == std::string_view::npos ? "; write name = value" : "";
  line.remove_prefix(std::min(line.size(), line.find_first_not_of(" \t", equals + 1)));
  if (line.starts_with('"') || line.starts_with('\'')) {
    return line.find('\\') != std::string_view::npos ? "; put a path with backslashes in single quotes" : "";
  }
  if (line.find_first_not_of("0123456789,+- \t") == std::string_view::npos) {
    return line.find(',') != std::string_view::npos ? "; use a decimal point, not a comma" : "";
  }
  return "; text goes in double quotes, and true and false in lower case";
}

struct EntryAtLine {
  std::size_t line;
  Entry entry;
};

void flatten(const toml::table& table, const std::string& prefix, const std::string& file,
             std::vector<EntryAtLine>& all) {
  for (const auto& [key, node] : table) {
    const std::size_t line = key.source().begin.line;
    Entry entry{prefix + std::string(key.str()), "", fmt::format("{}:{}", file, line)};
    if (const auto* inner = node.as_table()) {
      flatten(*inner, entry.name + '.', file, all);
      continue;
    }
    if (const auto* text = node.as_string()) {
      entry.value = text->get();
    } else if (const auto* whole = node.as_integer()) {
      entry.value = std::to_string(whole->get());
    } else if (const auto* number = node.as_floating_point()) {
      entry.value = to_text(number->get());
    } else if (const auto* flag = node.as_boolean()) {
      entry.value = flag->get() ? "true" : "false";
    } else {
      refuse(entry.place, entry.name + " is a list or a date; expected text, a number, true or false");
    }
    all.push_back({line, std::move(entry)});
  }
}

/// Lists the entries in the order of the file, so that the first mistake is the one reported.
std::vector<EntryAtLine> entries_of(std::string_view text, const std::string& file) {
  std::vector<EntryAtLine> entries;
  try {
    flatten(toml::parse(text), "", file, entries);
  } catch (const toml::parse_error& error) {
    const std::size_t line = error.source().begin.line;
    refuse(fmt::format("{}:{}", file, line), fmt::format("{}{}", error.description(), syntax_hint(text, line)));
  }
  std::ranges::stable_sort(entries, {}, &EntryAtLine::line);
  for (const auto& [line, entry] : entries) {
    if (entry.name == "version" && entry.value != std::to_string(format_version)) {
      refuse(entry.place, fmt::format("version is {}, but this program reads version {}", entry.value, format_version));
    }
  }
  return entries;
}

std::vector<std::string> built_in_names(std::string_view folder) {
  std::vector<std::string> names;
  for (const auto& [path, text] : built_in_files()) {
    if (path.starts_with(folder)) names.push_back(std::filesystem::path(path).stem());
  }
  return names;
}

std::optional<SettingsFile> built_in(std::string_view folder, std::string_view name) {
  const std::string wanted = fmt::format("{}/{}.toml", folder, name);
  for (const auto& [path, text] : built_in_files()) {
    if (path == wanted) return parse_settings(text, wanted);
  }
  return std::nullopt;
}

bool is_about_pilot(std::string_view name) { return name.starts_with("pilot."); }

}  // namespace

SettingsFile read_settings(const std::filesystem::path& path) {
  formats::Notes notes;
  const std::string text = formats::read_text(path, "", &notes);
  if (!notes.empty()) {
    fmt::print(stderr, "warning: {} is not UTF-8, so its code page was guessed; save it as UTF-8 to be sure\n",
               path.string());
  }
  return parse_settings(text, path.string());
}

SettingsFile parse_settings(std::string_view text, const std::string& name) {
  SettingsFile file;
  models::Setup trial;
  for (const auto& [line, entry] : entries_of(text, name)) {
    const std::string table = entry.name.substr(0, entry.name.find('.'));
    try {
      if (table == "server" || table == "emg" || table == "access") {
        file.server.push_back(entry);
      } else if (entry.name == "preset") {
        const models::SettingList preset = built_in_preset(entry.value);
        file.cockpit.insert(file.cockpit.begin(), preset.begin(), preset.end());
      } else if (entry.name != "version") {
        const std::string value = models::stored_value(entry.name, entry.value);
        models::set(trial, entry.name, value);
        file.cockpit.emplace_back(entry.name, value);
        if (value != entry.value) {
          fmt::print(stderr, "warning: {}: {} holds control characters, which are read as spaces\n", entry.place,
                     entry.name);
        }
      }
    } catch (const std::invalid_argument& error) {
      refuse(entry.place, error.what());
    }
  }
  return file;
}

std::vector<std::string> built_in_presets() { return built_in_names("presets/"); }
std::vector<std::string> built_in_pilots() { return built_in_names("pilots/"); }

models::SettingList built_in_preset(std::string_view name) {
  if (const auto file = built_in("presets", name)) return file->cockpit;
  throw std::invalid_argument(
      fmt::format("preset is \"{}\"; expected one of {}", name, fmt::join(built_in_presets(), ", ")));
}

models::SettingList read_pilot(const std::string& name_or_path) {
  std::optional<SettingsFile> file = built_in("pilots", name_or_path);
  if (!file && !std::filesystem::exists(name_or_path)) {
    throw std::invalid_argument(fmt::format("pilot is \"{}\"; expected a pilot file or one of {}", name_or_path,
                                            fmt::join(built_in_pilots(), ", ")));
  }
  if (!file) file = read_settings(name_or_path);

  const auto stray = std::ranges::find_if(file->cockpit, [](const auto& each) { return !is_about_pilot(each.first); });
  if (stray != file->cockpit.end() || !file->server.empty()) {
    const std::string& name = stray != file->cockpit.end() ? stray->first : file->server.front().name;
    refuse(name_or_path, "a pilot file holds only a [pilot] table; give " + name + " with --config or --set");
  }
  if (file->cockpit.empty())
    refuse(name_or_path, "it has no [pilot] settings; `bioconaid pilot show median` prints some");
  models::Setup setup;
  models::set(setup, file->cockpit);
  models::SettingList pilot = models::to_settings(setup);
  std::erase_if(pilot, [](const auto& setting) { return !is_about_pilot(setting.first); });
  return pilot;
}

std::string to_toml(const models::SettingList& settings) {
  models::Setup setup;
  const std::vector<models::Setting> table = models::setting_table(setup);
  std::map<std::string, std::string> sections;
  for (const auto& [name, value] : settings) {
    models::set(setup, name, value);
    const auto& target = std::ranges::find(table, name, &models::Setting::name)->target;
    const bool too_big_for_toml = std::holds_alternative<std::uint64_t*>(target) && value.size() > 18;
    std::ostringstream value_text;
    if (too_big_for_toml || std::holds_alternative<models::ChoiceSetting>(target) ||
        std::holds_alternative<std::string*>(target)) {
      value_text << toml::toml_formatter(toml::value(value), toml::format_flags::allow_unicode_strings);
    } else {
      value_text << value;
    }
    const std::size_t dot = name.rfind('.');
    const std::string heading = dot == std::string::npos ? "" : "\n[" + name.substr(0, dot) + "]\n";
    sections[heading] += fmt::format("{} = {}\n", name.substr(dot + 1), value_text.str());
  }
  std::string text = fmt::format("version = {}\n", format_version);
  for (const auto& [heading, lines] : sections) text += heading + lines;
  return text;
}

}  // namespace bioconaid::config
