#include "dsp/autoregression.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>
#include <stdexcept>

namespace bioconaid::dsp {
namespace {

using ArSegments = std::span<const std::vector<double>>;

double lagged_sum(ArSegments segments, std::size_t lag) {
  double sum = 0.0;
  for (const auto& x : segments) {
    sum = std::inner_product(x.begin() + static_cast<std::ptrdiff_t>(lag), x.end(), x.begin(), sum);
  }
  return sum;
}

/// One step of Levinson's recursion.
void raise_order(ArModel& model, double reflection) {
  const auto previous = model.a;
  for (std::size_t i = 0; i < previous.size(); ++i) model.a[i] += reflection * previous[previous.size() - 1 - i];
  model.a.push_back(reflection);
  model.noise_variance *= 1.0 - reflection * reflection;
}

double yule_walker_reflection(const ArModel& model, std::span<const double> covariance) {
  const std::size_t order = model.a.size() + 1;
  double sum = covariance[order];
  for (std::size_t i = 0; i < model.a.size(); ++i) sum += model.a[i] * covariance[order - 1 - i];
  return -sum / model.noise_variance;
}

/// The forward and backward prediction errors of Burg's method.
class BurgLattice {
 public:
  explicit BurgLattice(ArSegments segments) : forward_(segments.begin(), segments.end()), backward_(forward_) {}

  double next_reflection() {
    ++order_;
    double cross = 0.0;
    double energy = 0.0;
    each_pair([&](double& f, double& b) {
      cross += f * b;
      energy += f * f + b * b;
    });
    const double reflection = energy > 0.0 ? -2.0 * cross / energy : 0.0;
    each_pair([&](double& f, double& b) {
      const double old_f = f;
      f += reflection * b;
      b += reflection * old_f;
    });
    return reflection;
  }

 private:
  template <typename Visit>
  void each_pair(Visit visit) {
    for (std::size_t s = 0; s < forward_.size(); ++s) {
      for (std::size_t i = order_; i < forward_[s].size(); ++i) visit(forward_[s][i], backward_[s][i - order_]);
    }
  }

  std::vector<std::vector<double>> forward_;
  std::vector<std::vector<double>> backward_;
  std::size_t order_ = 0;
};

double order_cost(const ArModel& model, OrderCriterion criterion, double count) {
  const auto order = static_cast<double>(model.a.size());
  if (criterion == OrderCriterion::aic) return count * std::log(model.noise_variance) + 2.0 * order;
  return model.noise_variance * (count + order + 1.0) / (count - order - 1.0);
}

}  // namespace

ArModel fit_autoregression(ArSegments segments, const ArOptions& options) {
  double count = 0.0;
  std::size_t most_order = options.most_order;
  for (const auto& segment : segments) {
    count += static_cast<double>(segment.size());
    most_order = std::min(most_order, segment.size() / 3);
  }
  if (segments.empty() || most_order == 0) {
    throw std::invalid_argument("an autoregressive model needs an order of at least 1, and 3 samples in each segment");
  }
  std::vector<double> covariance;
  for (std::size_t lag = 0; lag <= most_order; ++lag) covariance.push_back(lagged_sum(segments, lag) / count);

  ArModel model{{}, covariance[0]};
  ArModel best = model;
  double best_cost = std::numeric_limits<double>::infinity();
  BurgLattice lattice(segments);
  // Beyond this the poles lie on the unit circle to within rounding, and have no residues.
  const double least_noise = 1e-12 * covariance[0];
  for (std::size_t order = 1; order <= most_order && model.noise_variance > 0.0; ++order) {
    raise_order(model, options.method == ArMethod::burg ? lattice.next_reflection()
                                                        : yule_walker_reflection(model, covariance));
    if (model.noise_variance < least_noise) break;
    const double cost = order_cost(model, options.criterion, count);
    if (order <= options.least_order || cost < best_cost) {
      best = model;
      best_cost = cost;
    }
  }
  return best;
}

Spectrum ArModel::spectrum(double rate_hz, std::size_t fft_length) const {
  std::vector<double> polynomial{1.0};
  polynomial.insert(polynomial.end(), a.begin(), a.end());
  Spectrum result{rate_hz / static_cast<double>(fft_length), {}};
  for (const Complex& response : Fft(fft_length).forward(polynomial)) {
    const std::size_t bin = result.density.size();
    const double sides = bin == 0 || 2 * bin == fft_length ? 1.0 : 2.0;
    result.density.push_back(sides * noise_variance / (rate_hz * std::norm(response)));
  }
  return result;
}

}  // namespace bioconaid::dsp
