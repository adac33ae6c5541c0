#include "lib/plot/trace.hpp"

#include <cmath>

namespace bioconaid::plot {

void Trace::Run::take(const Point& point) {
  if (std::isnan(low.y) || point.y < low.y) low = point;
  if (std::isnan(high.y) || point.y > high.y) high = point;
}

void Trace::add(double x, double y) {
  constexpr std::size_t most_runs = 2000;
  const Point point{x, y};
  if (!runs_.empty() && in_last_run_ < run_length_) {
    runs_.back().take(point);
    ++in_last_run_;
    return;
  }
  if (runs_.size() == most_runs) {
    for (std::size_t i = 0; i < most_runs / 2; ++i) {
      Run merged = runs_[2 * i];
      merged.take(runs_[2 * i + 1].low);
      merged.take(runs_[2 * i + 1].high);
      runs_[i] = merged;
    }
    runs_.resize(most_runs / 2);
    run_length_ *= 2;
  }
  runs_.push_back({point, point});
  in_last_run_ = 1;
}

std::vector<Point> Trace::points() const {
  std::vector<Point> points;
  for (const auto& [low, high] : runs_) {
    points.push_back(low.x <= high.x ? low : high);
    if (low.x != high.x) points.push_back(low.x <= high.x ? high : low);
  }
  return points;
}

}  // namespace bioconaid::plot
