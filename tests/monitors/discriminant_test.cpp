#include "lib/dsp/discriminant.hpp"

#include <cmath>
#include <random>

#include "tests/monitors/refusal.hpp"

namespace bioconaid::dsp {
namespace {

TEST(Discriminant, FishersFunctionAndItsFMatchAWorkedExample) {
  // Means 2 and 6, pooled variance 1: the function is 4 x - 16, and F = t² = 16 / (2 / 3).
  const std::vector<Case> cases{{{1}, 0}, {{2}, 0}, {{3}, 0}, {{5}, 1}, {{6}, 1}, {{7}, 1}};
  const Discriminant fitted = fit_discriminant(cases, Boundary::linear);
  EXPECT_THAT(fisher_weights(fitted), ::testing::Pointwise(::testing::DoubleNear(1e-12), {4.0, -16.0}));
  EXPECT_NEAR(fitted.posteriors(std::vector{4.25})[1], 1 / (1 + std::exp(-1)), 1e-12);
  const SelectionStep step = select_stepwise(cases, 1).steps.at(0);
  EXPECT_NEAR(step.f, 24, 1e-9);
  EXPECT_NEAR(step.wilks_lambda, 4.0 / 28, 1e-12);
}

TEST(Discriminant, OnlyTheQuadraticTellsClassesOfOneMean) {
  // Variances 2 and 32: the densities cross where x² = ln 16 / (1/2 - 1/32), at 2.432.
  const std::vector<Case> cases{{{-1}, 0}, {{1}, 0}, {{-4}, 1}, {{4}, 1}};
  const Discriminant fitted = fit_discriminant(cases, Boundary::quadratic);
  EXPECT_EQ(fitted.classify(std::vector{2.42}), 0U);
  EXPECT_EQ(fitted.classify(std::vector{-2.44}), 1U);
  EXPECT_EQ(fisher_weights(fit_discriminant(cases, Boundary::linear)).front(), 0);
}

TEST(Discriminant, SelectionFindsAFeatureThatOnlyCancelsNoise) {
  std::mt19937 random(1);
  std::normal_distribution<double> normal;
  std::vector<Case> cases;
  for (std::size_t index = 0; index < 400; ++index) {
    const double shared = normal(random);
    const double telling = static_cast<double>(index % 2) + shared + 0.2 * normal(random);
    cases.push_back({{0.1, normal(random), telling, shared, 2 * telling}, index % 2});
  }
  EXPECT_THAT(select_stepwise(cases, 5, 12, 11).features, ::testing::ElementsAre(::testing::AnyOf(2, 4), 3));
  const Selection left = eliminate_backward(cases, 12);
  EXPECT_THAT(left.features, ::testing::ElementsAre(2, 3));
  EXPECT_EQ(left.steps.at(0).feature, 1U);
  EXPECT_REFUSAL(fit_discriminant(cases, Boundary::linear), "constant or follows");
  EXPECT_REFUSAL(fit_discriminant(std::span(cases).first(3), Boundary::linear), "two cases each");
}

}  // namespace
}  // namespace bioconaid::dsp
