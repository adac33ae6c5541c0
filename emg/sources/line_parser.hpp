#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace bioconaid::emg {

/// Reads one line into `sample`, which has an element for each channel. Returns false if the line is not a sample.
///
/// Numbers are separated by commas, semicolons, tabs or spaces. Each may follow a label and `:` or `=`, as for
/// Arduino's serial plotter. The line must have exactly one number for each channel, or else exactly one whose label
/// starts with "emg". If the first few numbers were taken, a time stamp or two joined lines could pass for a signal.
[[nodiscard]] bool parse_line(std::string_view line, std::span<double> sample);

/// Turns bytes into samples in bounded memory, however the bytes are divided. Lines end in LF, CR or both. Blank lines
/// are ignored.
class LineParser {
 public:
  static constexpr std::size_t max_line_bytes = 256;

  /// Throws std::invalid_argument outside 1 to 8 channels.
  explicit LineParser(std::size_t channels);

  /// Appends the interleaved values of each line that `bytes` completes.
  void parse(std::string_view bytes, std::vector<double>& values);
  /// Discards the bytes up to the next line end. Call it on joining a stream, where "512" may arrive as "12".
  void skip_partial_line();

  [[nodiscard]] std::uint64_t bad_lines() const { return bad_lines_; }
  /// Returns the start of the latest bad line, with '?' for each unprintable byte.
  [[nodiscard]] const std::string& last_bad_line() const { return last_bad_line_; }

 private:
  void reject_line();

  std::vector<double> sample_;
  std::string line_;
  bool skipping_ = false;
  std::uint64_t bad_lines_ = 0;
  std::string last_bad_line_;
};

}  // namespace bioconaid::emg
