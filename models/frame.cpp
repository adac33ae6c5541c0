#include "models/frame.hpp"

#include <cmath>
#include <stdexcept>
#include <string>

#include "lib/text/number_text.hpp"

namespace bioconaid::models {
namespace {

void check_field(const char* field, std::optional<double> value, double low, double high, const char* hint = "") {
  if (!value || (*value >= low && *value <= high)) return;
  throw std::invalid_argument(std::string(field) + " is " + to_text(*value) + "; expected a number between " +
                              to_text(low) + " and " + to_text(high) + hint);
}

}  // namespace

void check(const Frame& frame) {
  const Signals& signals = frame.signals;
  const bool like_feet = std::abs(std::abs(signals.gz) - 32.2) < 2.2;
  check_field("time_s", frame.time_s, -1e10, 1e10);
  check_field("gz", signals.gz, -30.0, 30.0, like_feet ? " (level flight is +1; is this in ft/s^2?)" : "");
  check_field("gx", signals.gx, -30.0, 30.0);
  check_field("suit_mmhg", signals.suit_mmhg, -100.0, 1500.0);
  check_field("suit_delta_mmhg", signals.suit_delta_mmhg, -1500.0, 1500.0);
  check_field("breathing_mmhg", signals.breathing_mmhg, -20.0, 150.0);
  check_field("emg_v", signals.emg_v, -1.0, 100.0);
  check_field("roll_deg", frame.roll_deg, -1e6, 1e6);  // Some hosts, and our readers, do not wrap angles.
  check_field("heading_deg", frame.heading_deg, -1e6, 1e6);
  check_field("scene_light", frame.scene_light, 0.0, 1e6);
}

void LevelFlightCheck::observe(double gz) {
  ++frames_;
  if (std::abs(gz + 1.0) < 0.3) ++inverted_;
  if (std::abs(std::abs(gz) - 9.81) < 1.0) ++metric_;
}

std::string_view LevelFlightCheck::warning() const {
  constexpr long enough_frames = 10;
  constexpr double most = 0.6;
  if (frames_ < enough_frames) return {};
  const auto mostly = [&](long count) { return static_cast<double>(count) > most * static_cast<double>(frames_); };
  if (mostly(inverted_)) return "gz reads about -1, but level flight is +1: check its sign";
  if (mostly(metric_)) return "gz reads about 9.8, but level flight is +1: check its unit (m/s^2 instead of G?)";
  return {};
}

}  // namespace bioconaid::models
