#pragma once

#include <initializer_list>
#include <optional>

#include "monitors/input.hpp"
#include "monitors/monitor.hpp"

namespace bioconaid::monitors::heart {

/// Gives each role one channel, and no channel two roles.
class ChannelRoles {
 public:
  using Words = std::initializer_list<std::string_view>;

  explicit ChannelRoles(std::vector<Channel> channels) : channels_(std::move(channels)), taken_(channels_.size()) {}

  /// Returns the channel that the option `role` names or numbers, and throws std::invalid_argument if there is none.
  /// Without the option, returns the first free channel with one of `words` in its name. "none" leaves the role empty.
  std::optional<std::size_t> take(const std::string& role, OptionReader& options, Words words);
  std::optional<std::size_t> take_ecg(OptionReader& options);
  /// `found`, or else the first free channel. Throws std::invalid_argument if none is left.
  std::size_t or_first_free(std::optional<std::size_t> found, const std::string& role);

 private:
  [[nodiscard]] std::string listing() const;

  std::vector<Channel> channels_;
  std::vector<bool> taken_;
};

/// Whether `name` contains one of `words` as a word, ignoring case. One of four or more letters need only begin a word.
[[nodiscard]] bool name_has_word(const std::string& name, ChannelRoles::Words words);

/// All of a file's signals as one stream, at the highest of their rates.
[[nodiscard]] Setup setup_of(const Input& input, const std::string& kind, const Options& options);

/// Plays that stream into a monitor. Slower signals are interpolated, and gaps are lost samples.
void play(const Input& input, double rate_hz, Monitor& monitor);

}  // namespace bioconaid::monitors::heart
