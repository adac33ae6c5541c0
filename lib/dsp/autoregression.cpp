#include "lib/dsp/autoregression.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>
#include <stdexcept>

namespace bioconaid::dsp {
namespace {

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
  explicit BurgLattice(std::span<const double> samples)
      : forward_(samples.begin(), samples.end()), backward_(forward_) {}

  double next_reflection() {
    ++order_;
    double cross = 0.0;
    double energy = 0.0;
    for (std::size_t i = order_; i < forward_.size(); ++i) {
      cross += forward_[i] * backward_[i - order_];
      energy += forward_[i] * forward_[i] + backward_[i - order_] * backward_[i - order_];
    }
    const double reflection = energy > 0.0 ? -2.0 * cross / energy : 0.0;
    for (std::size_t i = order_; i < forward_.size(); ++i) {
      const double old_forward = forward_[i];
      forward_[i] += reflection * backward_[i - order_];
      backward_[i - order_] += reflection * old_forward;
    }
    return reflection;
  }

 private:
  std::vector<double> forward_;
  std::vector<double> backward_;
  std::size_t order_ = 0;
};

double order_cost(const ArModel& model, OrderCriterion criterion, double count) {
  const auto order = static_cast<double>(model.a.size());
  if (criterion == OrderCriterion::aic) return count * std::log(model.noise_variance) + 2.0 * order;
  return model.noise_variance * (count + order + 1.0) / (count - order - 1.0);
}

}  // namespace

ArModel fit_autoregression(std::span<const double> samples, const ArOptions& options) {
  const auto count = static_cast<double>(samples.size());
  const std::size_t max_order = std::min(options.max_order, samples.size() / 3);
  if (max_order == 0)
    throw std::invalid_argument("an autoregressive model needs an order of at least 1, and 3 samples");
  std::vector<double> covariance;
  for (std::size_t lag = 0; lag <= max_order; ++lag) {
    const auto later = samples.subspan(lag);
    covariance.push_back(std::inner_product(later.begin(), later.end(), samples.begin(), 0.0) / count);
  }

  ArModel model{{}, covariance[0]};
  ArModel best = model;
  double best_cost = std::numeric_limits<double>::infinity();
  BurgLattice lattice(samples);
  // With less noise than this, rounding puts the poles on the unit circle, where they have no residues.
  const double min_noise = 1e-12 * covariance[0];
  for (std::size_t order = 1; order <= max_order && model.noise_variance > 0.0; ++order) {
    raise_order(model, options.method == ArMethod::burg ? lattice.next_reflection()
                                                        : yule_walker_reflection(model, covariance));
    if (model.noise_variance < min_noise) break;
    const double cost = order_cost(model, options.criterion, count);
    if (order <= options.min_order || cost < best_cost) {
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
