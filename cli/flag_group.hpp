#pragma once

#include <CLI/CLI.hpp>

#include <string>
#include <type_traits>
#include <vector>

#include "models/settings/settings.hpp"

namespace bioconaid::cli {

/// Adds flags to a command, under one heading of its help.
struct FlagGroup {
  CLI::App& command;
  std::string heading = "Options";

  /// `usage` is the flag as the help shows it: "--json", "--plot OUT.svg", or "FILE" for an argument without a flag.
  /// It also chooses the checks: a FILE may not be a sortie unless it is written FILE|SORTIE, and OUT.svg or OUT.html
  /// may not be named as another format. `target` is a variable that outlives the parsing, or a function of the value.
  template <typename Target>
  CLI::Option* add(const std::string& usage, Target&& target, const std::string& help) const {
    const std::string name = usage.substr(0, usage.find(' '));
    CLI::Option* option = nullptr;
    if constexpr (std::is_same_v<Target, bool&>) {
      option = command.add_flag(name, target, help);
    } else if constexpr (std::is_invocable_v<Target>) {
      option = command.add_flag_callback(name, target, help);
    } else if constexpr (std::is_invocable_v<Target, std::string>) {
      option = command.add_option_function<std::string>(name, target, help);
    } else {
      option = command.add_option(name, target, help);
    }
    // A flag that may be repeated takes one value each time, so that it does not swallow the file's name.
    if (std::is_same_v<Target, std::vector<std::string>&> && name.starts_with('-')) option->allow_extra_args(false);
    add_checks(*option, usage);
    return option->option_text(usage.substr(name.size()))->group(heading);
  }

 private:
  static void add_checks(CLI::Option& option, const std::string& usage);
};

/// Throws std::invalid_argument if the file is a sortie, and says which commands read one.
void refuse_sortie(const std::string& path);

/// The names and values of a flag that takes NAME=VALUE. `flag` is for the error message.
models::SettingList split_assignments(const std::string& flag, const std::vector<std::string>& assignments);

}  // namespace bioconaid::cli
