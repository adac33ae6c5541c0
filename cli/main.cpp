#include <cstdio>
#include <iostream>
#include <stdexcept>

#include "cli/subcommand.hpp"

int main(int argc, char** argv) {
  constexpr int failure = 1;
  constexpr int bad_input = 2;

  CLI::App app("Makes a pilot in a flight simulator feel G. A training aid, not a medical device.", "bioconaid");
  app.set_version_flag("--version", "bioconaid " BIOCONAID_VERSION);
  app.require_subcommand(0, 1);
  for (const auto& [name, entry] : bioconaid::cli::Subcommand::all()) {
    entry.second(*app.add_subcommand(name, entry.first));
  }

  try {
    app.parse(argc, argv);
    if (app.get_subcommands().empty()) {
      std::cerr << app.help();
      return bad_input;
    }
    if (!std::cout.flush() || std::fflush(stdout) != 0 || std::ferror(stdout) != 0) {
      throw std::runtime_error("cannot write to standard output");
    }
    return 0;
  } catch (const CLI::ParseError& error) {
    return app.exit(error) == 0 ? 0 : bad_input;
  } catch (const std::invalid_argument& error) {
    std::cerr << "bioconaid: " << error.what() << '\n';
    return bad_input;
  } catch (const std::exception& error) {
    std::cerr << "bioconaid: " << error.what() << '\n';
    return failure;
  }
}
