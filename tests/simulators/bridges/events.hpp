#pragma once

#include <gtest/gtest.h>

#include <sstream>

#include "sortie/summary.hpp"
#include "tests/support/process.hpp"

namespace bioconaid::testing {

/// Expects the episodes that `bioconaid replay` lists for this profile, and this many of them.
inline void expect_events_of_replay(const std::vector<sortie::Episode>& episodes, const std::string& profile,
                                    std::size_t count, double within_s) {
  const ScratchFolder folder;
  const Outcome replay = run_bioconaid({"replay", folder.write("profile.csv", profile)});
  std::istringstream lines(replay.err.substr(replay.err.find("events:") + 7));
  ASSERT_EQ(episodes.size(), count) << replay.err;
  std::string word;
  for (const sortie::Episode& episode : episodes) {
    double from_s = 0.0;
    double to_s = 0.0;
    std::string state;
    ASSERT_TRUE(lines >> from_s >> word >> to_s >> word >> state >> word >> word) << replay.err;
    EXPECT_EQ(name(episode.state), state);
    EXPECT_NEAR(episode.from_s, from_s, within_s) << state;
    EXPECT_NEAR(episode.to_s, to_s, within_s) << state;
  }
  double another_s = 0.0;
  EXPECT_FALSE(lines >> another_s) << replay.err;
}

}  // namespace bioconaid::testing
