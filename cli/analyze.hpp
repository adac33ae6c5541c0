#pragma once

#include <CLI/CLI.hpp>

#include <memory>
#include <string>

#include "cli/analysis_input.hpp"
#include "monitors/options.hpp"
#include "monitors/result.hpp"

namespace bioconaid::cli {

/// The flags that every analysis has, once parsed.
struct AnalysisFlags : InputRequest {
  std::string file;
  bool json = false;
  std::string csv;  ///< The table to print as CSV. Set it in `define` to make that the default.
  std::string plot;
  monitors::Options options;  ///< See `add_monitor_option`.

  /// Reads FILE, and writes the reader's notes to standard error.
  [[nodiscard]] monitors::Input read() const { return read_input(file, *this); }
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

/// Adds --epoch-s for the name "epoch_s", which sets that entry of `flags.options`.
CLI::Option* add_monitor_option(CLI::App& command, AnalysisFlags& flags, const std::string& name, const char* type,
                                const char* help);

}  // namespace bioconaid::cli
