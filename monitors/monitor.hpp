#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "lib/plot/figure.hpp"
#include "monitors/options.hpp"
#include "monitors/segments.hpp"

namespace bioconaid::monitors {

struct Channel {
  std::string name;
  std::string unit;
};

struct Setup {
  std::string kind;  ///< heart, reg, eeg or evoked.
  double rate_hz = 0;
  std::vector<Channel> channels;
  Options options;  ///< No option names a file, so it is safe to accept them from the network.
};

struct Reading {
  std::string label;
  double value = missing;
  std::string unit;
  int decimals = 1;
};

/// What a console panel shows. Its size is bounded: a few readings, some hundreds of points, a dozen events.
struct Summary {
  std::string status;   ///< A few words: the state found, or what is still awaited.
  std::string warning;  ///< Empty while all is well.
  std::vector<Reading> readings;
  std::string x_label;
  std::string y_label;
  std::vector<plot::Series> traces;
  std::vector<Mark> events;  ///< The newest is last. Times count from the first sample.
};

/// Appends an event to a list for a summary, and drops the oldest if the list is full.
void append_event(std::vector<Mark>& events, Mark event);

/// Follows one stream of samples in bounded memory. It reads no clock, and its results do not depend on chunk sizes. It
/// is not thread-safe. Never call it on the tick's thread, since any call may allocate and take milliseconds.
class Monitor {
 public:
  virtual ~Monitor() = default;

  /// Whole frames of interleaved samples, a value for each channel. A sample that is not finite counts as lost.
  void push(std::span<const double> interleaved);
  /// A stimulus or other marker, in seconds from the first sample. It may come before its samples, or up to 2 s after.
  virtual void add_event(double /*time_s*/, const std::string& /*label*/) {}
  /// These hold for the samples that follow.
  void set_gz(double gz) { gz_ = gz; }
  void set_mark(std::string mark) { mark_ = std::move(mark); }

  [[nodiscard]] virtual Summary summary() const = 0;
  /// The time of the frame being processed, or else of the next one. The first frame is at 0.
  [[nodiscard]] double time_s() const { return static_cast<double>(frames_) / rate_hz_; }

 protected:
  /// Throws std::invalid_argument for a rate or a number of channels that no monitor takes.
  explicit Monitor(const Setup& setup);

  /// Processes one frame, which has a value for each channel.
  virtual void take(std::span<const double> frame) = 0;

  [[nodiscard]] double rate_hz() const { return rate_hz_; }
  [[nodiscard]] std::int64_t frames() const { return frames_; }
  [[nodiscard]] double gz() const { return gz_; }  ///< `missing` until it is set.
  [[nodiscard]] const std::string& mark() const { return mark_; }

 private:
  double rate_hz_;
  std::size_t channels_;
  std::int64_t frames_ = 0;
  double gz_ = missing;
  std::string mark_;
};

/// Throws std::invalid_argument, saying what is wrong with the setup.
[[nodiscard]] std::unique_ptr<Monitor> make_monitor(const Setup& setup);

/// A sortie keeps each channel of a monitor as a signal of this name, where `bioconaid analyze` looks for it.
[[nodiscard]] inline std::string signal_name(const std::string& kind, const std::string& channel) {
  return kind + '/' + channel;
}

}  // namespace bioconaid::monitors
