#include "sortie/report/flight_figure.hpp"

#include <algorithm>
#include <array>

#include "sortie/summary.hpp"
#include "sortie/text.hpp"

namespace bioconaid::sortie {

const char* label(models::State state) {
  static constexpr std::array<const char*, state_count> labels{"clear", "greyout",    "blackout",
                                                               "G-LOC", "recovering", "red-out"};
  return labels.at(static_cast<std::size_t>(state));
}

const char* colour(models::State state) {
  static constexpr std::array<const char*, state_count> colours{"#ffffff", "#999999", "#111111",
                                                                "#7b3294", "#e69f00", "#d7191c"};
  return colours.at(static_cast<std::size_t>(state));
}

void FlightFigure::add(double time_s, const models::Command& command, std::optional<double> emg_level_v) {
  gz_.add(time_s, command.gz);
  suit_.add(time_s, command.suit_mmhg);
  schedule_.add(time_s, command.suit_schedule_mmhg);
  emg_.add(time_s, command.emg_v);
  emg_level_.add(time_s, emg_level_v.value_or(command.emg_v));
  pv_.add(time_s, command.pv_mmhg);
  pvc_.add(time_s, command.pvc_mmhg);
  pvg_.add(time_s, command.pvg_mmhg);
  pvs_.add(time_s, command.pvs_mmhg);
  half_angle_.add(time_s, command.picture.field.half_angle_deg());
  center_.add(time_s, command.picture.brightness_center);
  side_.add(time_s, command.picture.brightness_side);
  redness_.add(time_s, command.picture.redness);
  reserve_.add(time_s, command.reserve);

  has_suit_ |= command.suit_mmhg != 0.0;
  has_emg_ |= command.emg_v != 0.0;
  has_uncredited_emg_ |= emg_level_v.value_or(0.0) > command.emg_v;
  has_redness_ |= command.picture.redness != 0.0;
  shade(time_s, command.state);
}

void FlightFigure::shade(double time_s, models::State state) {
  if (state_ != models::State::clear) shades_.back().to_s = time_s;
  if (state == state_) return;
  state_ = state;
  if (state == models::State::clear) return;

  constexpr std::size_t most_shades = 400;
  while (shades_.size() >= most_shades) {
    join_within_s_ = std::max(2.0 * join_within_s_, 0.01);
    std::vector<Shade> joined;
    for (const Shade& next : shades_) {
      const auto last = std::find_if(joined.rbegin(), joined.rend(),
                                     [&](const Shade& earlier) { return earlier.state == next.state; });
      if (last != joined.rend() && next.from_s - last->to_s <= join_within_s_) {
        last->to_s = next.to_s;
      } else {
        joined.push_back(next);
      }
    }
    shades_ = std::move(joined);
  }
  shades_.push_back({state, time_s, time_s});
}

void FlightFigure::mark(double time_s, const std::string& text) {
  constexpr std::size_t most_marks = 200;
  constexpr std::size_t longest_bytes = 40;
  if (marks_.size() == most_marks) return;
  marks_.push_back(
      {time_s, time_s, clipped(text, longest_bytes) + (text.size() > longest_bytes ? "…" : ""), "#0072b2"});
}

plot::Figure FlightFigure::figure(const std::string& title, const std::string& subtitle) const {
  using Style = plot::Series::Style;
  plot::Figure figure{.title = title, .subtitle = subtitle, .x_label = "Time (s)"};
  auto& panels = figure.panels;

  panels.push_back({.label = "Load (G)", .series = {{"", gz_.points()}}, .height_px = 110});
  if (has_suit_) {
    panels.push_back({.label = "Suit pressure (mmHg)",
                      .series = {{"suit", suit_.points()}, {"schedule", schedule_.points(), Style::dashed}},
                      .height_px = 80});
  }
  if (has_emg_ || has_uncredited_emg_) {
    panels.push_back({.label = "Straining (V)", .height_px = 80});
    if (has_uncredited_emg_) panels.back().series.push_back({"measured", emg_level_.points(), Style::dotted, 1});
    panels.back().series.push_back({"credited", emg_.points(), Style::solid, 0});
  }
  panels.push_back({.label = "Protection (mmHg)",
                    .series = {{"PV", pv_.points()},
                               {"circulation", pvc_.points(), Style::dashed},
                               {"suit", pvg_.points(), Style::dotted},
                               {"straining", pvs_.points()}},
                    .height_px = 160});
  panels.push_back({"Field half-angle (degrees)", {{"", half_angle_.points()}}, plot::Range{-5, 110}, 90});
  panels.push_back({"Vision and reserve (0 to 1)",
                    {{"centre brightness", center_.points()},
                     {"side brightness", side_.points(), Style::dashed, 6},
                     {"reserve", reserve_.points(), Style::dotted, 2}},
                    plot::Range{-0.05, 1.05},
                    110});
  if (has_redness_) panels.back().series.push_back({"redness", redness_.points(), Style::solid, 1});

  figure.spans = spans();
  return figure;
}

std::vector<plot::Span> FlightFigure::spans() const {
  // Labels are placed from left to right, so a mild state gives up its label if a worse one follows closely.
  constexpr double label_share_of_width = 0.07;
  const auto priority = [](models::State state) {
    constexpr std::array<int, state_count> ranks{0, 1, 2, 4, 3, 2};  // G-LOC ranks highest, then recovery.
    return ranks.at(static_cast<std::size_t>(state));
  };
  const std::vector<plot::Point> loads = gz_.points();
  const double label_s = loads.empty() ? 0.0 : label_share_of_width * (loads.back().x - loads.front().x);
  std::vector<plot::Span> all = marks_;
  for (auto shade = shades_.begin(); shade != shades_.end(); ++shade) {
    const bool yields = std::any_of(shade, shades_.end(), [&](const Shade& later) {
      return priority(later.state) > priority(shade->state) && later.from_s < shade->from_s + label_s;
    });
    all.push_back({shade->from_s, shade->to_s, yields ? "" : label(shade->state), colour(shade->state)});
  }
  std::ranges::stable_sort(all, {}, &plot::Span::from);
  return all;
}

plot::Figure FlightFigure::overlaid(const FlightFigure& other, const std::string& title) const {
  const auto both = [&](plot::Trace FlightFigure::*trace) {
    return std::vector<plot::Series>{{"A", (this->*trace).points()},
                                     {"B", (other.*trace).points(), plot::Series::Style::dashed}};
  };
  return {.title = title,
          .x_label = "Time (s)",
          .panels = {{"Load (G)", both(&FlightFigure::gz_), {}, 90},
                     {"Protection variable (mmHg)", both(&FlightFigure::pv_), {}, 130},
                     {"Field half-angle (degrees)", both(&FlightFigure::half_angle_), plot::Range{-5, 110}, 100},
                     {"Reserve (0 to 1)", both(&FlightFigure::reserve_), plot::Range{-0.05, 1.05}, 80}},
          .spans = marks_};
}

}  // namespace bioconaid::sortie
