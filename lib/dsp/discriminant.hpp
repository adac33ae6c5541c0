#pragma once

#include <cstddef>
#include <span>
#include <vector>

// Each function throws std::invalid_argument for fewer than two classes, a class with fewer than two cases, or
// features that are ragged or not finite.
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
    double log_determinant = 0;     ///< Of the covariance.
  };

  std::vector<std::size_t> features;  ///< The places in a case that it reads.
  std::vector<Class> classes;

  // These take all the features of a case, not only the chosen ones.

  /// The log density in each class, less a constant. With two classes, their difference is the discriminant function.
  [[nodiscard]] std::vector<double> scores(std::span<const double> all) const;
  [[nodiscard]] std::vector<double> posteriors(std::span<const double> all) const;
  [[nodiscard]] std::size_t classify(std::span<const double> all) const;
};

enum class Boundary {
  linear,    ///< Fisher's: the classes share their pooled covariance.
  quadratic  ///< Each class has its own.
};

/// Uses the features given, or all if none is. Throws std::invalid_argument if a covariance is singular.
[[nodiscard]] Discriminant fit_discriminant(std::span<const Case> cases, Boundary boundary,
                                            std::vector<std::size_t> features = {});

/// The weights of Fisher's function for class 1 against class 0, one for each chosen feature, and last the constant.
[[nodiscard]] std::vector<double> fisher_weights(const Discriminant& linear);

struct SelectionStep {
  std::size_t feature = 0;
  bool entered = true;      ///< Or else removed.
  double f = 0;             ///< The partial F statistic, given the other features.
  double wilks_lambda = 1;  ///< After the step.
};

struct Selection {
  std::vector<std::size_t> features;
  std::vector<SelectionStep> steps;
};

/// Enters the feature of greatest partial F while that reaches `f_to_enter`, and after each removes any that has fallen
/// below `f_to_remove`. One that is constant, or follows from those already in, never enters.
[[nodiscard]] Selection select_stepwise(std::span<const Case> cases, std::size_t max_features, double f_to_enter = 4.0,
                                        double f_to_remove = 3.9);

/// Starts from all features, and removes the one of least partial F while that is below `f_to_stay` or more than
/// `most_features` are left. The last one always stays.
[[nodiscard]] Selection eliminate_backward(std::span<const Case> cases, double f_to_stay = 4.0,
                                           std::size_t max_features = static_cast<std::size_t>(-1));

}  // namespace bioconaid::dsp
