#pragma once

#include <functional>

#include "cli/subcommand.hpp"
#include "monitors/files/read_input.hpp"
#include "monitors/options.hpp"
#include "monitors/result.hpp"

namespace bioconaid::cli {

/// The flags that every analysis has.
struct AnalysisFlags : monitors::InputRequest {
  std::string file;
  bool json = false;
  std::string csv;  ///< The table to print as CSV. An analysis may set it to make that its default.
  std::string plot;
  monitors::Options options;  ///< Set by `add_option`.
  std::string label;
  std::vector<std::string> more_files;

  /// Adds those flags. `monitor` is the kind of monitor whose signals are taken from a sortie.
  AnalysisFlags(const FlagGroup& group, const char* monitor);

  /// Adds a flag whose value goes to the monitor: "--epoch-s N" sets `options["epoch_s"]`, and "--pool" sets it to "1".
  CLI::Option* add_option(const FlagGroup& group, const std::string& usage, const char* help);
  /// Adds --add and --label. More recordings then follow FILE on one timeline, each as a segment unless it is split.
  void add_more_files(CLI::App& command);

  /// Reads FILE, and writes the reader's notes to standard error. `prepare` is applied to each file before they are
  /// joined.
  [[nodiscard]] monitors::Input read(const std::function<void(monitors::Input&)>& prepare = {}) const;
  /// Prints the tables, writes the notes and warnings to standard error, and draws the plot if asked.
  void print(const monitors::Result& result) const;
};

}  // namespace bioconaid::cli
