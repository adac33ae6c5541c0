#include "lib/dsp/iir_design.hpp"

#include <gtest/gtest.h>

#include <cmath>
#include <numbers>

namespace bioconaid::dsp {
namespace {

TEST(IirDesign, ButterworthIsThreeDecibelsDownAtItsCutoffForEveryOrder) {
  for (int order = 1; order <= 16; ++order) {
    EXPECT_NEAR(gain(butterworth_low_pass(order, 40, 1000), 40, 1000), 1 / std::numbers::sqrt2, 1e-9);
    EXPECT_NEAR(gain(butterworth_high_pass(order, 40, 1000), 40, 1000), 1 / std::numbers::sqrt2, 1e-9);
    EXPECT_NEAR(gain(butterworth_low_pass(order, 40, 1000), 0, 1000), 1, 1e-9);
    EXPECT_NEAR(gain(butterworth_high_pass(order, 40, 1000), 500, 1000), 1, 1e-9);
  }
}

TEST(IirDesign, ALagReachesSixtyThreePercentAfterItsTimeConstant) {
  SosFilter lag({first_order_lag(0.05, 1000)});
  double output = 0;
  for (int i = 0; i < 50; ++i) output = lag.step(1);
  EXPECT_NEAR(output, 1 - 1 / std::numbers::e, 1e-12);
}

TEST(IirDesign, RefusesWhatTheRateCannotCarry) {
  EXPECT_THROW((void)notch(400, 10, 500), std::invalid_argument);
  EXPECT_THROW((void)butterworth_low_pass(2, 0, 500), std::invalid_argument);
  EXPECT_THROW((void)butterworth_high_pass(2, NAN, 500), std::invalid_argument);
  EXPECT_THROW((void)butterworth_high_pass(0, 10, 500), std::invalid_argument);
  EXPECT_THROW((void)first_order_lag(-1, 500), std::invalid_argument);
}

TEST(SosFilter, SilenceEndsInZeroWithoutPassingThroughDenormals) {
  SosFilter filter(butterworth_low_pass(4, 100, 1000));
  double output = filter.step(1);
  for (int i = 0; i < 5000; ++i) {
    output = filter.step(0);
    ASSERT_NE(std::fpclassify(output), FP_SUBNORMAL);
  }
  EXPECT_EQ(output, 0);
}

}  // namespace
}  // namespace bioconaid::dsp
