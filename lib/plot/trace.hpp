#pragma once

#include <cstddef>
#include <vector>

#include "lib/plot/figure.hpp"

namespace bioconaid::plot {

/// Collects a line of any length in bounded memory. When it is full, each run of neighbouring points is replaced by its
/// lowest and its highest, so a peak is never lost.
class Trace {
 public:
  void add(double x, double y);
  [[nodiscard]] std::vector<Point> points() const;

 private:
  struct Run {
    Point low;
    Point high;
    void take(const Point& point);
  };

  std::vector<Run> runs_;
  std::size_t run_length_ = 1;
  std::size_t in_last_run_ = 0;
};

}  // namespace bioconaid::plot
