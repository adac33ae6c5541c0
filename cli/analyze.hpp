#pragma once

#include <CLI/CLI.hpp>

#include <functional>
#include <string>
#include <vector>

#include "monitors/files/read_input.hpp"
#include "monitors/options.hpp"
#include "monitors/result.hpp"

namespace bioconaid::cli {

/// The flags that every analysis has, once parsed.
struct AnalysisFlags : monitors::InputRequest {
  std::string file;
  bool json = false;
  std::string csv;  ///< The table to print as CSV. Set it in `define` to make that the default.
  std::string plot;
  monitors::Options options;  ///< See `add_monitor_option`.

  std::string label;  ///< These two are set by `add_more_files_flags`.
  std::vector<std::string> more_files;

  /// Reads FILE, and writes the reader's notes to standard error. `prepare` is applied to each file before they are
  /// joined.
  [[nodiscard]] monitors::Input read(const std::function<void(monitors::Input&)>& prepare = {}) const;
  /// Prints the tables, writes the notes and warnings to standard error, and draws the plot if asked.
  void print(const monitors::Result& result) const;
};

/// Defining one of these at namespace scope adds `bioconaid analyze NAME FILE`. The shared flags are there already;
/// `define` adds its own, and a callback such as `flags.print(analyze(flags.read(), flags.options))`.
/// `kind` is the monitor whose signals are taken from a sortie. `flags` lives as long as the program.
struct Analysis {
  using Define = void (*)(CLI::App& command, AnalysisFlags& flags);

  Analysis(const char* name, const char* kind, const char* summary, Define define);
};

/// --add [LABEL=]FILE and --label: more recordings follow FILE on one timeline, each a segment unless it is split.
void add_more_files_flags(CLI::App& command, AnalysisFlags& flags);

/// Adds --epoch-s for the name "epoch_s", which sets that entry of `flags.options`.
CLI::Option* add_monitor_option(CLI::App& command, AnalysisFlags& flags, const std::string& name, const char* type,
                                const char* help);

}  // namespace bioconaid::cli
