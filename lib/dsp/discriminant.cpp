#include "lib/dsp/discriminant.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <optional>
#include <stdexcept>

namespace bioconaid::dsp {
namespace {

/// Sums of squares and products, with the sweep operator of stepwise methods (Goodnight 1979). After a set of features
/// is swept, their block holds its inverse. Every other diagonal entry holds the scatter that they do not explain.
class Scatter {
 public:
  explicit Scatter(std::size_t size) : size_(size), values_(size * size), first_diagonal_(size) {}

  void add(const Case& one, std::span<const std::size_t> features, std::span<const double> mean) {
    std::vector<double> offset(size_);
    for (std::size_t row = 0; row < size_; ++row) offset[row] = one.features[features[row]] - mean[row];
    for (std::size_t row = 0; row < size_; ++row) {
      for (std::size_t column = 0; column < size_; ++column)
        values_[row * size_ + column] += offset[row] * offset[column];
      // The second term allows for rounding errors, which are the only scatter of a constant feature.
      first_diagonal_[row] += offset[row] * offset[row] + 1e-16 * mean[row] * mean[row];
    }
  }

  [[nodiscard]] double diagonal(std::size_t index) const { return values_[index * (size_ + 1)]; }
  [[nodiscard]] bool can_sweep(std::size_t index) const { return diagonal(index) > 1e-8 * first_diagonal_[index]; }
  [[nodiscard]] const std::vector<double>& values() const { return values_; }

  /// Sweeping the same pivot again restores the matrix.
  void sweep(std::size_t pivot) {
    const double divisor = diagonal(pivot);
    double* const pivot_row = &values_[pivot * size_];
    for (std::size_t column = 0; column < size_; ++column) pivot_row[column] /= divisor;
    for (std::size_t row = 0; row < size_; ++row) {
      if (row == pivot) continue;
      const double factor = values_[row * size_ + pivot];
      for (std::size_t column = 0; column < size_; ++column)
        values_[row * size_ + column] -= factor * pivot_row[column];
      values_[row * size_ + pivot] = -factor / divisor;
    }
    pivot_row[pivot] = 1 / divisor;
  }

 private:
  std::size_t size_;
  std::vector<double> values_;
  std::vector<double> first_diagonal_;
};

struct ClassMeans {
  std::vector<std::size_t> features;
  std::vector<double> counts;
  std::vector<std::vector<double>> means;
  std::vector<double> grand_mean;
};

ClassMeans class_means(std::span<const Case> cases, std::vector<std::size_t> features) {
  const std::size_t width = cases.empty() ? 0 : cases.front().features.size();
  if (width == 0) throw std::invalid_argument("a discriminant needs cases with at least one feature");
  if (features.empty()) {
    features.resize(width);
    std::iota(features.begin(), features.end(), 0);
  }
  const std::size_t classes = std::min(cases.size(), std::ranges::max(cases, {}, &Case::label).label) + 1;
  const std::vector<double> zeros(features.size());
  ClassMeans found{features, std::vector<double>(classes), {classes, zeros}, zeros};
  for (const Case& one : cases) {
    if (one.features.size() != width || !std::ranges::all_of(one.features, [](double x) { return std::isfinite(x); })) {
      throw std::invalid_argument("every case of a discriminant needs a finite value for every feature");
    }
    found.counts.at(one.label) += 1;
    for (std::size_t position = 0; position < features.size(); ++position) {
      found.means[one.label][position] += one.features.at(features[position]);
      found.grand_mean[position] += one.features[features[position]] / static_cast<double>(cases.size());
    }
  }
  if (classes < 2 || std::ranges::min(found.counts) < 2) {
    throw std::invalid_argument("a discriminant needs at least two classes, with at least two cases each");
  }
  for (std::size_t label = 0; label < classes; ++label) {
    for (double& sum : found.means[label]) sum /= found.counts[label];
  }
  return found;
}

/// Tracks Wilks' lambda and the partial F statistics while features are added and removed.
class Selector {
 public:
  explicit Selector(std::span<const Case> cases) : Selector(cases, class_means(cases, {})) {}

  [[nodiscard]] const Selection& selection() const { return selection_; }
  [[nodiscard]] bool is_in(std::size_t feature) const { return std::ranges::count(selection_.features, feature) != 0; }
  [[nodiscard]] bool can_enter(std::size_t feature) const {
    return !is_in(feature) && within_.can_sweep(feature) && freedom() >= 1;
  }

  [[nodiscard]] double f(std::size_t feature) const {
    const double ratio = total_.diagonal(feature) / within_.diagonal(feature);
    return is_in(feature) ? (1 / ratio - 1) * (freedom() + 1) / (classes_ - 1)
                          : (ratio - 1) * freedom() / (classes_ - 1);
  }

  [[nodiscard]] std::size_t weakest() const {
    return std::ranges::min(selection_.features, {}, [this](std::size_t feature) { return f(feature); });
  }

  void toggle(std::size_t feature) {
    wilks_lambda_ *= within_.diagonal(feature) / total_.diagonal(feature);
    selection_.steps.push_back({feature, !is_in(feature), f(feature), wilks_lambda_});
    if (std::erase(selection_.features, feature) == 0) selection_.features.push_back(feature);
    within_.sweep(feature);
    total_.sweep(feature);
  }

 private:
  Selector(std::span<const Case> cases, const ClassMeans& means)
      : cases_(static_cast<double>(cases.size())),
        classes_(static_cast<double>(means.counts.size())),
        within_(means.features.size()),
        total_(means.features.size()) {
    for (const Case& one : cases) {
      within_.add(one, means.features, means.means[one.label]);
      total_.add(one, means.features, means.grand_mean);
    }
  }

  [[nodiscard]] double freedom() const { return cases_ - classes_ - static_cast<double>(selection_.features.size()); }

  double cases_;
  double classes_;
  Scatter within_;
  Scatter total_;
  double wilks_lambda_ = 1;
  Selection selection_;
};

}  // namespace

std::vector<double> Discriminant::scores(std::span<const double> all) const {
  std::vector<double> result;
  const std::size_t size = features.size();
  for (const Class& one : classes) {
    double distance = 0;
    for (std::size_t row = 0; row < size; ++row) {
      for (std::size_t column = 0; column < size; ++column) {
        distance += (all[features[row]] - one.mean[row]) * one.precision[row * size + column] *
                    (all[features[column]] - one.mean[column]);
      }
    }
    result.push_back(-(distance + one.log_determinant) / 2);
  }
  return result;
}

std::vector<double> Discriminant::posteriors(std::span<const double> all) const {
  std::vector<double> result = scores(all);
  const double best = std::ranges::max(result);
  for (double& value : result) value = std::exp(value - best);
  const double sum = std::accumulate(result.begin(), result.end(), 0.0);
  for (double& value : result) value /= sum;
  return result;
}

std::size_t Discriminant::classify(std::span<const double> all) const {
  const std::vector<double> found = scores(all);
  return std::ranges::max_element(found) - found.begin();
}

Discriminant fit_discriminant(std::span<const Case> cases, Boundary boundary, std::vector<std::size_t> features) {
  const ClassMeans means = class_means(cases, std::move(features));
  const bool pooled = boundary == Boundary::linear;
  Discriminant result{means.features};
  for (std::size_t label = 0; label < means.counts.size(); ++label) {
    Scatter scatter(means.features.size());
    for (const Case& one : cases) {
      if (pooled || one.label == label) scatter.add(one, means.features, means.means[one.label]);
    }
    const double freedom = pooled ? static_cast<double>(cases.size() - means.counts.size()) : means.counts[label] - 1;
    Discriminant::Class fitted{means.means[label]};
    for (std::size_t position = 0; position < means.features.size(); ++position) {
      if (!scatter.can_sweep(position)) {
        throw std::invalid_argument(
            "a feature is constant or follows from the others; use fewer features or more cases");
      }
      fitted.log_determinant += std::log(scatter.diagonal(position) / freedom);
      scatter.sweep(position);
    }
    for (const double value : scatter.values()) fitted.precision.push_back(value * freedom);
    result.classes.push_back(std::move(fitted));
  }
  return result;
}

std::vector<double> fisher_weights(const Discriminant& linear) {
  const std::size_t size = linear.features.size();
  const Discriminant::Class& first = linear.classes.at(0);
  const Discriminant::Class& second = linear.classes.at(1);
  std::vector<double> weights(size + 1);
  for (std::size_t row = 0; row < size; ++row) {
    for (std::size_t column = 0; column < size; ++column) {
      weights[row] += first.precision[row * size + column] * (second.mean[column] - first.mean[column]);
    }
    weights.back() -= weights[row] * (first.mean[row] + second.mean[row]) / 2;
  }
  return weights;
}

Selection select_stepwise(std::span<const Case> cases, std::size_t max_features, double f_to_enter,
                          double f_to_remove) {
  Selector selector(cases);
  const std::size_t width = cases.front().features.size();
  const Selection& selection = selector.selection();
  // The limit on steps prevents an endless loop when `f_to_remove` is greater than `f_to_enter`.
  while (selection.features.size() < max_features && selection.steps.size() < 4 * width) {
    std::optional<std::size_t> best;
    for (std::size_t feature = 0; feature < width; ++feature) {
      if (selector.can_enter(feature) && (!best || selector.f(feature) > selector.f(*best))) best = feature;
    }
    if (!best || selector.f(*best) < f_to_enter) break;
    selector.toggle(*best);
    while (selection.features.size() > 1 && selector.f(selector.weakest()) < f_to_remove) {
      selector.toggle(selector.weakest());
    }
  }
  return selection;
}

Selection eliminate_backward(std::span<const Case> cases, double f_to_stay, std::size_t max_features) {
  Selector selector(cases);
  for (std::size_t feature = 0; feature < cases.front().features.size(); ++feature) {
    if (selector.can_enter(feature)) selector.toggle(feature);
  }
  const std::vector<std::size_t>& left = selector.selection().features;
  while (left.size() > 1 && (left.size() > max_features || selector.f(selector.weakest()) < f_to_stay)) {
    selector.toggle(selector.weakest());
  }
  Selection selection = selector.selection();
  std::erase_if(selection.steps, [](const SelectionStep& step) { return step.entered; });
  return selection;
}

}  // namespace bioconaid::dsp
