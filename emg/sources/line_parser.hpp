#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace bioconaid::emg {

/// Reads one line as a sample, a value for each element of `sample`, and says whether it could.
///
/// Numbers are parted by commas, semicolons, tabs or spaces, and may follow a label and `:` or `=`, as for Arduino's
/// serial plotter. There must be one for each channel, or else one whose label starts with "emg" for each channel.
/// Taking the first few would let a time stamp, or two lines run together, pass for a signal.
[[nodiscard]] bool parse_line(std::string_view line, std::span<double> sample);

/// Bytes to samples, in bounded memory, however the bytes are cut. Lines end in LF, CR or both; blank ones are ignored.
class LineParser {
 public:
  static constexpr std::size_t max_line_bytes = 256;

  /// Throws std::invalid_argument outside 1 to 8 channels.
  explicit LineParser(std::size_t channels);

  /// Appends the interleaved values of each line that `bytes` completes.
  void parse(std::string_view bytes, std::vector<double>& values);
  /// Discards up to the next line end. For a stream joined in mid-line, where "512" may arrive as "12".
  void skip_partial_line();

  [[nodiscard]] std::uint64_t bad_lines() const { return bad_lines_; }
  /// Its start, with anything unprintable as '?'.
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
