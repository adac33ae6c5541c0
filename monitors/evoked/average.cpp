#include "monitors/evoked/average.hpp"

#include <cmath>

namespace bioconaid::monitors::evoked {

void Average::add(std::span<const double> sweep_uv) {
  mean_uv_.resize(sweep_uv.size());
  squares_.resize(sweep_uv.size());
  ++count_;
  for (std::size_t place = 0; place < sweep_uv.size(); ++place) {
    const double surprise = sweep_uv[place] - mean_uv_[place];
    mean_uv_[place] += surprise / static_cast<double>(count_);
    squares_[place] += surprise * (sweep_uv[place] - mean_uv_[place]);
  }
}

std::vector<double> Average::deviation_uv() const {
  std::vector<double> values = squares_;
  for (double& value : values) value = std::sqrt(value / static_cast<double>(count_ - 1));
  return values;
}

std::vector<double> Average::error_uv() const {
  std::vector<double> values = deviation_uv();
  for (double& value : values) value /= std::sqrt(count_);
  return values;
}

std::vector<double> Average::mean_without(std::span<const double> part_uv, std::size_t part) const {
  std::vector<double> values = mean_uv_;
  for (std::size_t place = 0; place < values.size() && part < count_; ++place) {
    values[place] += (values[place] - part_uv[place]) * static_cast<double>(part) / static_cast<double>(count_ - part);
  }
  return values;
}

}  // namespace bioconaid::monitors::evoked
