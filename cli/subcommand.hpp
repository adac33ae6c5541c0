#pragma once

#include <CLI/CLI.hpp>

#include <map>
#include <string>

namespace bioconaid::cli {

/// Defining one of these at namespace scope adds a subcommand to the program.
///
/// `define` adds the flags and a callback that does the work. The callback throws std::invalid_argument for bad input
/// (exit 2) and any other exception for a failure (exit 1); `main` prints the message.
struct Subcommand {
  using Define = void (*)(CLI::App& command);

  Subcommand(const char* name, const char* summary, Define define) { all()[name] = {summary, define}; }

  static std::map<std::string, std::pair<const char*, Define>>& all() {
    static std::map<std::string, std::pair<const char*, Define>> subcommands;
    return subcommands;
  }
};

}  // namespace bioconaid::cli
