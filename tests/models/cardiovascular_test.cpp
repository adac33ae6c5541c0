#include "models/cardiovascular.hpp"

#include <gtest/gtest.h>

#include <array>
#include <cmath>

namespace bioconaid::models {
namespace {

// Rogers et al. 1981, Table D-1: T, A, B, C, D, E.
constexpr std::array<std::array<double, 6>, 25> table_d1{{
    {0.02, 0.9876, -1.9875, -0.0102, 0.0000, 0.0102}, {0.04, 0.9753, -1.9750, -0.0202, 0.0002, 0.0204},
    {0.06, 0.9632, -1.9625, -0.0301, 0.0003, 0.0304}, {0.08, 0.9513, -1.9501, -0.0398, 0.0006, 0.0404},
    {0.10, 0.9394, -1.9376, -0.0493, 0.0009, 0.0502}, {0.12, 0.9278, -1.9251, -0.0587, 0.0013, 0.0600},
    {0.14, 0.9163, -1.9127, -0.0679, 0.0018, 0.0697}, {0.16, 0.9049, -1.9002, -0.0770, 0.0024, 0.0793},
    {0.18, 0.8937, -1.8878, -0.0859, 0.0030, 0.0889}, {0.20, 0.8826, -1.8753, -0.0947, 0.0036, 0.0983},
    {0.22, 0.8717, -1.8629, -0.1033, 0.0044, 0.1077}, {0.24, 0.8609, -1.8505, -0.1118, 0.0052, 0.1169},
    {0.26, 0.8502, -1.8382, -0.1201, 0.0060, 0.1261}, {0.28, 0.8397, -1.8258, -0.1283, 0.0069, 0.1352},
    {0.30, 0.8293, -1.8135, -0.1363, 0.0079, 0.1443}, {0.32, 0.8191, -1.8011, -0.1442, 0.0090, 0.1532},
    {0.34, 0.8089, -1.7888, -0.1520, 0.0101, 0.1621}, {0.36, 0.7990, -1.7766, -0.1597, 0.0112, 0.1709},
    {0.38, 0.7891, -1.7643, -0.1672, 0.0124, 0.1796}, {0.40, 0.7794, -1.7521, -0.1745, 0.0137, 0.1882},
    {0.42, 0.7698, -1.7398, -0.1818, 0.0150, 0.1967}, {0.44, 0.7603, -1.7276, -0.1889, 0.0163, 0.2052},
    {0.46, 0.7509, -1.7155, -0.1959, 0.0177, 0.2136}, {0.48, 0.7417, -1.7033, -0.2027, 0.0192, 0.2219},
    {0.50, 0.7326, -1.6912, -0.2094, 0.0207, 0.2301},
}};

TEST(Cardiovascular, TustinCoefficientsAreThoseOfTableD1) {
  // Five of the 125 entries were rounded up from just under a half, as -1.950045 is printed -1.9501.
  constexpr double half_a_printed_digit = 0.55e-4;
  for (const auto& [period_s, a, b, c, d, e] : table_d1) {
    SCOPED_TRACE(period_s);
    const TustinCoefficients ours = tustin({}, period_s);
    EXPECT_NEAR(ours.a, a, half_a_printed_digit);
    EXPECT_NEAR(ours.b, b, half_a_printed_digit);
    EXPECT_NEAR(ours.c, c, half_a_printed_digit);
    EXPECT_NEAR(ours.d, d, half_a_printed_digit);
    EXPECT_NEAR(ours.e, e, half_a_printed_digit);
  }
}

TEST(Cardiovascular, HoursOfLevelFlightNeverGoDenormal) {
  CardiovascularFilter filter({}, 0.01);
  double output = filter.step(5.0);
  int denormal = 0;
  for (int tick = 0; tick < 2 * 3600 * 100; ++tick) {
    output = filter.step(0.0);
    denormal += std::fpclassify(output) == FP_SUBNORMAL ? 1 : 0;
  }
  EXPECT_EQ(denormal, 0);
  EXPECT_EQ(output, 0.0);
}

}  // namespace
}  // namespace bioconaid::models
