#pragma once

#include <optional>
#include <string>
#include <vector>

#include "lib/plot/figure.hpp"
#include "lib/plot/trace.hpp"
#include "models/command.hpp"

namespace bioconaid::sortie {

/// The name of a state as people write it, such as "G-LOC".
const char* label(models::State state);
/// The colour that shades a state in a figure.
const char* colour(models::State state);

/// Collects the figure of a flight of any length in bounded memory: load, suit, straining, protection and vision.
class FlightFigure {
 public:
  /// `emg_level_v` is the measured level. It is also drawn if it ever exceeds the level that gave protection.
  void add(double time_s, const models::Command& command, std::optional<double> emg_level_v = {});
  void mark(double time_s, const std::string& text);

  [[nodiscard]] plot::Figure figure(const std::string& title, const std::string& subtitle = "") const;
  /// Draws the main lines of this flight, labelled A, together with those of another, labelled B.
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
  double join_within_s_ = 0.0;  ///< Shades this close are joined. It grows when there are too many of them.
  models::State state_ = models::State::clear;
  std::vector<plot::Span> marks_;
};

}  // namespace bioconaid::sortie
