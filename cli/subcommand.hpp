#pragma once

#include <map>
#include <string>

#include "cli/flag_group.hpp"

namespace bioconaid::cli {

/// Defining one of these at namespace scope adds a subcommand to the program.
struct Subcommand {
  using Define = void (*)(CLI::App& command);  ///< Usually `define<Command>`.

  /// `name` is the full name, such as "replay" or "pilot fit". `arguments` follow it in the help's example.
  Subcommand(const std::string& name, const char* summary, const char* arguments, Define define_flags) {
    all()[name] = {summary, name + " " + arguments, define_flags};
  }

  static std::map<std::string, std::tuple<const char*, std::string, Define>>& all() {
    static std::map<std::string, std::tuple<const char*, std::string, Define>> subcommands;
    return subcommands;
  }
};

/// `Command` is a struct of a subcommand's flags. Its constructor adds them, and its `run` does the work. `run` throws
/// std::invalid_argument for bad input (exit 2) and any other exception for a failure (exit 1); `main` prints it.
template <typename Command>
void define(CLI::App& command) {
  const auto flags = std::make_shared<Command>(FlagGroup{command});
  command.callback([flags] { flags->run(); });
}

/// Ends the command's help with an example. `arguments` is all that follows the program's name.
inline void set_example(CLI::App& command, const std::string& arguments) {
  command.footer("Example:\n  $ bioconaid " + arguments);
}

}  // namespace bioconaid::cli
