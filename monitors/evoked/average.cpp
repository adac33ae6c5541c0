#include "monitors/evoked/average.hpp"

#include <cmath>

namespace bioconaid::monitors::evoked {

void Average::add(std::span<const double> sweep_uv) {
  mean_uv_.resize(sweep_uv.size());
  squares_.resize(sweep_uv.size());
  ++count_;
  for (std::size_t index = 0; index < sweep_uv.size(); ++index) {
    const double difference = sweep_uv[index] - mean_uv_[index];
    mean_uv_[index] += difference / static_cast<double>(count_);
    squares_[index] += difference * (sweep_uv[index] - mean_uv_[index]);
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
  for (std::size_t index = 0; index < values.size() && part < count_; ++index) {
    values[index] += (values[index] - part_uv[index]) * static_cast<double>(part) / static_cast<double>(count_ - part);
  }
  return values;
}

}  // namespace bioconaid::monitors::evoked
