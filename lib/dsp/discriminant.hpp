#pragma once

#include <cstddef>
#include <span>
#include <vector>

// Each function throws std::invalid_argument if there are fewer than two classes, if a class has fewer than two cases,
// if the cases differ in their number of features, or if a feature is not finite.
namespace bioconaid::dsp {

/// One observation, and its class counted from 0.
struct Case {
  std::vector<double> features;
  std::size_t label = 0;
};

/// Gaussian classes of equal prior probability. Plain data, so that it can be stored.
struct Discriminant {
  struct Class {
    std::vector<double> mean;       ///< A value for each of `features`.
    std::vector<double> precision;  ///< The inverse covariance, by rows.
    double log_determinant = 0;     ///< The logarithm of the determinant of the covariance.
  };

  std::vector<std::size_t> features;  ///< The indices of the features that it uses.
  std::vector<Class> classes;

  // These take all the features of a case, not only the chosen ones.

  /// Returns the log density of each class, up to a constant. The difference of two is the discriminant function.
  [[nodiscard]] std::vector<double> scores(std::span<const double> all) const;
  [[nodiscard]] std::vector<double> posteriors(std::span<const double> all) const;
  [[nodiscard]] std::size_t classify(std::span<const double> all) const;
};

enum class Boundary {
  linear,    ///< Fisher's discriminant: all classes share one pooled covariance.
  quadratic  ///< Each class has its own covariance.
};

/// Uses the given features, or all if the list is empty. Throws std::invalid_argument if a covariance is singular.
[[nodiscard]] Discriminant fit_discriminant(std::span<const Case> cases, Boundary boundary,
                                            std::vector<std::size_t> features = {});

/// Returns Fisher's weights for class 1 against class 0: one for each chosen feature, followed by the constant.
[[nodiscard]] std::vector<double> fisher_weights(const Discriminant& linear);

struct SelectionStep {
  std::size_t feature = 0;
  bool entered = true;      ///< False if the step removed the feature.
  double f = 0;             ///< The partial F statistic, given the other features.
  double wilks_lambda = 1;  ///< The value after this step.
};

struct Selection {
  std::vector<std::size_t> features;
  std::vector<SelectionStep> steps;
};

/// Adds the feature with the greatest partial F, for as long as that reaches `f_to_enter`. After each step, it removes
/// features whose F is below `f_to_remove`. A feature that is constant, or depends on the chosen ones, is never added.
[[nodiscard]] Selection select_stepwise(std::span<const Case> cases, std::size_t max_features, double f_to_enter = 4.0,
                                        double f_to_remove = 3.9);

/// Starts with all features and repeatedly removes the one with the lowest partial F. It stops when that F reaches
/// `f_to_stay` and at most `max_features` are left. It never removes the last feature.
[[nodiscard]] Selection eliminate_backward(std::span<const Case> cases, double f_to_stay = 4.0,
                                           std::size_t max_features = static_cast<std::size_t>(-1));

}  // namespace bioconaid::dsp
