#include "monitors/reg/volume.hpp"

#include <gtest/gtest.h>

#include <vector>

namespace bioconaid::monitors::reg {
namespace {

/// One run of a table in Shender 1989: its resting resistance, and for each load the ohms and the printed millilitres.
struct PrintedRun {
  double resting_ohm;
  std::vector<std::pair<double, double>> cells;
};

// clang-format off
const std::vector<PrintedRun> table_20{
  {12.74, {{.073, 12}, {.108, 17.74}, {.112, 18.4}, {.124, 20.37}, {.118, 19.39}, {.140, 23.0}, {.139, 22.84}}},
  {12.20, {{.067, 12}, {.102, 21.5}, {.094, 16.84}, {.108, 19.35}, {.106, 18.99}, {.118, 21.14}, {.141, 25.26}}},
  {28.44, {{.364, 12}, {.424, 13.98}, {.531, 17.51}, {.545, 17.97}, {.526, 17.34}, {.548, 18.07}, {.545, 17.97}}},
  {27.93, {{.351, 12}, {.456, 15.60}, {.399, 13.65}}},
  {21.13, {{.201, 12}, {.227, 13.56}, {.222, 13.26}, {.240, 14.33}, {.244, 14.57}, {.264, 15.77}, {.252, 15.05},
           {.289, 17.26}}},
  {21.76, {{.213, 12}, {.275, 15.49}, {.257, 14.47}, {.280, 15.77}, {.268, 15.09}, {.267, 15.04}}},
  {17.06, {{.131, 12}, {.176, 16.13}, {.196, 17.96}, {.182, 16.68}, {.183, 16.77}, {.198, 18.14}, {.194, 17.78},
           {.200, 18.32}}},
  {14.22, {{.091, 12}, {.127, 16.75}, {.117, 15.43}, {.126, 16.62}, {.151, 19.91}, {.148, 19.52}}}};

const std::vector<PrintedRun> table_22{
  {12.74, {{14.74, 284}, {15.84, 410}, {16.49, 476}}},
  {12.20, {{13.9, 267}, {14.7, 372}, {15.4, 454}, {16.3, 550}, {16.6, 579}}},
  {21.13, {{21.63, 29.2}, {21.88, 43.3}, {23.13, 109}, {23.38, 121}, {22.38, 70.5}, {22.63, 83.7}, {23.38, 121}}},
  {21.76, {{22.51, 40.8}, {23.26, 79}, {24.76, 148}, {23.51, 91}, {23.51, 91}}},
  {21.45, {{22.19, 41.5}, {22.70, 68.5}, {23.70, 118}, {24.08, 136}, {23.95, 130}, {25.70, 206}, {24.83, 169}}},
  {16.67, {{17.87, 107}, {17.67, 91}, {16.92, 23.6}, {17.67, 91}, {17.92, 112}}},
  {19.32, {{19.92, 41.6}, {19.32, 0}, {20.52, 80.7}, {20.12, 54.9}, {19.92, 41.6}, {20.12, 54.9}, {20.52, 80.7}}},
  {19.32, {{20.92, 106}, {20.82, 99}, {20.92, 106}}}};
// clang-format on

TEST(HeadModel, ReproducesTable20ButForOneMisprint) {
  std::vector<double> misprints;
  for (const PrintedRun& run : table_20) {
    EXPECT_NEAR(HeadModel{}.resting_ohm_from(run.cells[0].first), run.resting_ohm, 0.006);
    for (const auto& [ohm, printed_ml] : run.cells) {
      if (std::abs(HeadModel{}.pulse_volume_ml(ohm, run.resting_ohm) - printed_ml) > 0.015)
        misprints.push_back(printed_ml);
    }
  }
  EXPECT_EQ(misprints, std::vector{21.5});
}

TEST(HeadModel, ReproducesTable22) {
  for (const PrintedRun& run : table_22) {
    for (const auto& [ohm, printed_ml] : run.cells) {
      const double rounding_ml = printed_ml == std::round(printed_ml) ? 0.6 : 0.1;
      EXPECT_NEAR(HeadModel{}.shifted_volume_ml(ohm, run.resting_ohm), printed_ml, rounding_ml);
    }
  }
}

}  // namespace
}  // namespace bioconaid::monitors::reg
