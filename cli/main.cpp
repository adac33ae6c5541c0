#include <algorithm>
#include <filesystem>
#include <iostream>
#include <stdexcept>

#include "cli/cockpit_flags.hpp"
#include "cli/subcommand.hpp"

namespace bioconaid::cli {
namespace {

using Words = std::vector<std::string>;

/// Shows only the name of a flag's value, without CLI11's types and constraints.
struct PlainHelp : CLI::Formatter {
  PlainHelp() { label("Positionals", "Arguments"); }
  std::string make_option_opts(const CLI::Option* option) const override { return option->get_option_text(); }
};

void define_program(CLI::App& app) {
  app.formatter(std::make_shared<PlainHelp>());
  app.set_help_flag("-h,--help", "Print this help");
  app.set_version_flag("--version", "bioconaid " BIOCONAID_VERSION, "Print the version");
  app.footer("Examples:\n  $ bioconaid demo\n  $ bioconaid help replay");
  app.require_subcommand(1);
  for (const auto& [name, entry] : Subcommand::all()) {
    const auto& [summary, example, define_flags] = entry;
    const Words path = CLI::detail::split(name, ' ');
    CLI::App& parent = path.size() == 1 ? app : *app.get_subcommand(path.front());
    CLI::App& command = *parent.add_subcommand(path.back(), summary);
    set_example(command, example);
    define_flags(command);
  }
}

/// The complaint about a subcommand or flag that `command` does not have, with the nearest of those that it has.
std::string unknown_word(const std::string& word, const CLI::App& command) {
  Words known;
  if (command.get_parent() == nullptr) known.emplace_back("help");
  for (const CLI::App* subcommand : command.get_subcommands({})) known.push_back(subcommand->get_name());
  for (const CLI::Option* option : command.get_options()) known.push_back(option->get_name());
  // Any two short words are only a few edits apart, so a suggestion must also start or end like the word.
  std::erase_if(known, [&](const std::string& name) {
    return word.find(name[name.find_first_not_of('-')]) != word.find_first_not_of('-') && !word.ends_with(name.back());
  });
  const std::string kind = word.starts_with('-') ? "flag" : "subcommand";
  return "unknown " + kind + " \"" + word + '"' + models::suggestion(word, known);
}

/// Runs the command line. Bad usage throws std::invalid_argument, as bad input does.
void parse_and_run(CLI::App& app, Words words) {
  const CLI::App* command = &app;
  std::string full_name = app.get_name();
  const auto bad_usage = [&](const std::string& complaint) {
    return std::invalid_argument(complaint + "\nSee `" + full_name + " --help`.");
  };
  for (std::string& word : words) {
    if (command->get_subcommands({}).empty()) break;
    if (word == "help") word = "--help";
    if (word.starts_with('-')) continue;
    const auto named = command->get_subcommands([&](const CLI::App* each) { return each->check_name(word); });
    if (named.empty()) throw bad_usage(unknown_word(word, *command));
    command = named.front();
    full_name += " " + word;
  }
  try {
    app.parse(Words(words.rbegin(), words.rend()));
  } catch (const CLI::Success& help_or_version) {
    app.exit(help_or_version);
  } catch (const CLI::ParseError& error) {
    // A mistyped flag comes first, since it is often the cause of what CLI11 found, such as a missing argument.
    for (const std::string& word : app.remaining(true)) {
      if (word.starts_with('-') && word != "--")
        throw bad_usage(unknown_word(word.substr(0, word.find('=')), *command));
    }
    if (command->get_require_subcommand_min() > 0) throw std::invalid_argument("name a subcommand\n\n" + app.help());
    throw bad_usage(error.what());
  }
}

/// Blames the largest file on the command line.
std::string out_of_memory(const Words& words) {
  std::string largest = std::ranges::count(words, "-") > 0 ? "standard input: " : "";
  std::uintmax_t largest_bytes = 0;
  for (const std::string& word : words) {
    std::error_code error;
    const std::string path = std::filesystem::exists(word, error) ? word : word.substr(word.rfind('=') + 1);
    const std::uintmax_t bytes = std::filesystem::file_size(path, error);
    if (!error && bytes > largest_bytes) std::tie(largest, largest_bytes) = std::pair(path + ": ", bytes);
  }
  if (largest.empty()) return "out of memory; allow the program more";
  return largest + "out of memory; split the file, read fewer of its channels, or allow the program more memory";
}

int fail(int exit_code, const std::string& message) {
  std::cerr << "bioconaid: " << message << '\n';
  return exit_code;
}

}  // namespace
}  // namespace bioconaid::cli

int main(int argc, char** argv) {
  using namespace bioconaid::cli;
  constexpr int failure = 1;
  constexpr int bad_input = 2;

  const Words words(argv + std::min(argc, 1), argv + argc);
  CLI::App app("Makes a pilot in a flight simulator feel G. A training aid, not a medical device.", "bioconaid");
  define_program(app);
  try {
    parse_and_run(app, words);
    const bool written = std::cout.flush() && std::fflush(stdout) == 0 && std::ferror(stdout) == 0;
    return written ? 0 : fail(failure, "cannot write to standard output");
  } catch (const std::invalid_argument& error) {
    return fail(bad_input, error.what());
  } catch (const std::bad_alloc&) {
    return fail(failure, out_of_memory(words));
  } catch (const std::exception& error) {
    return fail(failure, with_tls_advice(error.what()));
  }
}
