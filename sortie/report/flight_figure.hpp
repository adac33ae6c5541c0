#pragma once

#include <optional>
#include <string>
#include <vector>

#include "lib/plot/figure.hpp"
#include "lib/plot/trace.hpp"
#include "models/command.hpp"

namespace bioconaid::sortie {

/// As people write it: "G-LOC", "red-out".
const char* label(models::State state);
/// The colour that shades it.
const char* colour(models::State state);

/// Collects the figure of a flight of any length in bounded memory: load, suit, straining, protection and vision.
class FlightFigure {
 public:
  /// `emg_level_v` is the measured level; it is drawn too if it ever differs from the credited one.
  void add(double time_s, const models::Command& command, std::optional<double> emg_level_v = {});
  void mark(double time_s, const std::string& text);

  [[nodiscard]] plot::Figure figure(const std::string& title, const std::string& subtitle = "") const;
  /// The main lines of this flight, as A, and of another, as B.
  [[nodiscard]] plot::Figure overlaid(const FlightFigure& other, const std::string& title) const;

 private:
  struct Shade {
    models::State state;
    double from_s;
    double to_s;
  };

  void shade(double time_s, models::State state);
  [[nodiscard]] std::vector<plot::Span> spans() const;

  plot::Trace gz_, suit_, schedule_, emg_, emg_level_, pv_, pvc_, pvg_, pvs_;
  plot::Trace half_angle_, center_, side_, redness_, reserve_;
  bool has_suit_ = false;
  bool has_emg_ = false;
  bool has_uncredited_emg_ = false;
  bool has_redness_ = false;

  std::vector<Shade> shades_;
  double join_within_s_ = 0.0;  ///< Grows when there are too many shades to keep apart.
  models::State state_ = models::State::clear;
  std::vector<plot::Span> marks_;
};

}  // namespace bioconaid::sortie
