#include "cli/file_flags.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <chrono>
#include <utility>

#include "lib/system/files.hpp"

namespace bioconaid::cli {
namespace {

constexpr const char* file_flag_group = "Reading the file";

void add_flags_of_any_file(CLI::App& command, formats::FileOptions& options, const std::string& prefix) {
  const auto add = [&](const char* name, auto& value, const char* type, const char* help) {
    return command.add_option("--" + prefix + name, value, help)->option_text(type)->group(file_flag_group);
  };
  add("time-column", options.time_column, "NAME|N", "The column of time");
  add("time-unit", options.time_unit, "UNIT", "Its unit: s, ms, us, ns, min or h");
  add("rate-hz", options.rate_hz, "N", "Samples a second, in place of what the file says")->check(CLI::PositiveNumber);
  add("decimal", options.decimal, "point|comma", "The decimal mark");
  add("encoding", options.encoding, "NAME", "The text's encoding, such as windows-1251");
  options.progress = progress_bar("reading");
}

}  // namespace

void add_profile_flags(CLI::App& command, formats::ProfileOptions& options) {
  const auto add = [&](const char* name, std::string& value, const char* type, const char* help) {
    command.add_option(name, value, help)->option_text(type)->group(file_flag_group);
  };
  add("--gz-column", options.gz_column, "NAME|N", "The column of G, or X,Y,Z for the magnitude of three");
  add("--gz-unit", options.gz_unit, "UNIT", "Its unit: g, m/s2 or ft/s2; --gz-unit=-g if level flight reads -1");
  add("--object", options.object, "ID", "The aircraft in a Tacview file: its id, pilot or name");
  add("--gaps", options.gaps, "level|linear", "Fly gaps in a recording at 1 G, or join their ends");
  add_flags_of_any_file(command, options, "");
}

void add_channel_flag(CLI::App& command, std::vector<std::string>& channels, const std::string& prefix) {
  command.add_option("--" + prefix + "channel", channels, "A channel to read, counted from 1; may be repeated")
      ->option_text("NAME|N")
      ->allow_extra_args(false)
      ->group(file_flag_group);
}

void add_signal_flags(CLI::App& command, formats::SignalOptions& options, const std::string& prefix) {
  add_channel_flag(command, options.channels, prefix);
  add_flags_of_any_file(command, options, prefix);
}

formats::Progress progress_bar(const std::string& label) {
  if (!system::is_terminal(stderr)) return {};
  using Clock = std::chrono::steady_clock;
  using namespace std::chrono_literals;
  return [label, due = Clock::now() + 500ms, drawn = false](std::uint64_t done, std::uint64_t total) mutable {
    if (done == total) {
      if (std::exchange(drawn, false)) fmt::print(stderr, "\r\x1b[K");
      return;
    }
    if (Clock::now() < due) return;
    due = Clock::now() + 100ms;
    drawn = true;
    // The cursor goes back to the margin, so that an error message overwrites the bar.
    if (total == 0) {
      fmt::print(stderr, "{} {:.1f} MB\x1b[K\r", label, static_cast<double>(done) / 1e6);
    } else {
      const std::uint64_t percent = std::min(done, total) * 100 / total;
      fmt::print(stderr, "{} [{:<20}] {:3}%\x1b[K\r", label, std::string(percent / 5, '#'), percent);
    }
  };
}

void print_notes(const formats::Notes& notes) {
  for (const std::string& note : notes)
    fmt::print(stderr, "{}{}\n", note.starts_with("warning: ") ? "" : "note: ", note);
}

}  // namespace bioconaid::cli
