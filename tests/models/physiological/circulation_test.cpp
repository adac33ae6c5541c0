#include "models/physiological/circulation.hpp"

#include <gtest/gtest.h>

namespace bioconaid::models::physiological {
namespace {

TEST(Circulation, LongStepsFollowTheReportsFilterAtAFineTick) {
  // Ringing, as in the report; critically damped; and sluggish.
  for (const CardiovascularResponse response :
       {CardiovascularResponse{}, CardiovascularResponse{3.0, 4.0, 4.0}, CardiovascularResponse{3.0, 9.0, 2.0}}) {
    CardiovascularFilter filter(response, 0.001);
    const Circulation circulation(response, 0.5);
    Reflex reflex;
    for (int step = 0; step < 40; ++step) {
      const double load_mmhg = step < 20 ? 100.0 : 30.0;
      double expected_mmhg = 0.0;
      for (int tick = 0; tick < 500; ++tick) expected_mmhg = filter.step(load_mmhg);
      ASSERT_NEAR(circulation.step(reflex, load_mmhg), expected_mmhg, 0.1) << step;
    }
  }
}

}  // namespace
}  // namespace bioconaid::models::physiological
