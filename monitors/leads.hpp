#pragma once

#include <array>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "monitors/input.hpp"
#include "monitors/monitor.hpp"

// Scalp channels, for the EEG and evoked-potential monitors.
namespace bioconaid::monitors {

/// A channel, or the difference of two, in microvolts.
struct Lead {
  struct Term {
    std::size_t channel = 0;
    double scale = 1;
  };

  std::string name;
  std::vector<Term> terms;

  [[nodiscard]] double value_uv(std::span<const double> frame) const;
};

/// "O1" for a channel named "EEG O1", "O1.." or "EEG O1-Ref".
[[nodiscard]] std::string electrode_name(std::string channel);

/// `name` is a channel, or two channels joined by a hyphen. Letter case is ignored.
[[nodiscard]] std::optional<Lead> find_lead(std::span<const Channel> channels, const std::string& name);
/// The same, but throws std::invalid_argument, naming the channels.
[[nodiscard]] Lead lead_named(std::span<const Channel> channels, const std::string& name);

/// The name of a channel of stimulus codes starts with one of these. Letter case is ignored.
inline constexpr std::array marker_channels{"marker", "trig", "stim", "event", "status"};
[[nodiscard]] bool is_marker_channel(const std::string& name);

/// Each channel, unless its name or unit shows it to be something else, such as ECG, a marker or an accelerometer.
/// Throws std::invalid_argument if none is left.
[[nodiscard]] std::vector<Lead> scalp_leads(std::span<const Channel> channels);

/// Plays a recording frame by frame, with NaN in gaps. It keeps the channels that have the most common scalp rate.
class Playback {
 public:
  /// `input` must outlive it. What is left out or assumed is added to `notes`.
  Playback(const Input& input, const Options& options, std::vector<std::string>& notes);

  [[nodiscard]] const Setup& setup() const { return setup_; }
  [[nodiscard]] std::size_t size() const { return lost_.size(); }
  /// Returns the index of the nearest frame, or `size()` past the end.
  [[nodiscard]] std::size_t index_at(double time_s) const;
  /// The result is valid until the next call.
  std::span<const double> frame(std::size_t index);

 private:
  Setup setup_;
  std::vector<const Signal*> signals_;
  std::vector<bool> lost_;
  std::vector<double> frame_;
};

}  // namespace bioconaid::monitors
