#pragma once

#include <CLI/CLI.hpp>

#include "lib/formats/profile.hpp"
#include "lib/formats/signal.hpp"

namespace bioconaid::cli {

// Each of these also sets `options.progress` to a `progress_bar`. `options` must outlive the parsing of `command`.

/// --gz-column, --gz-unit, --object, --gaps, and the flags of any file.
void add_profile_flags(CLI::App& command, formats::ProfileOptions& options);

/// --channel, and the flags of any file. If `command` has those already for a profile, as when it reads a profile and
/// an EMG file, give a `prefix` such as "emg-": the flags are then --emg-channel, --emg-rate-hz and so on.
void add_signal_flags(CLI::App& command, formats::SignalOptions& options, const std::string& prefix = "");

/// --channel alone.
void add_channel_flag(CLI::App& command, std::vector<std::string>& channels, const std::string& prefix = "");

/// Draws on standard error once the work has taken half a second, and wipes itself when done equals total.
/// Empty unless standard error is a terminal.
formats::Progress progress_bar(const std::string& label);

/// Writes each note to standard error.
void print_notes(const formats::Notes& notes);

}  // namespace bioconaid::cli
