#pragma once

#include <vector>

#include "monitors/eeg/epocher.hpp"
#include "monitors/segments.hpp"

namespace bioconaid::monitors::eeg {

/// A segment with its clean epochs, which live elsewhere.
struct Group {
  Segment segment;
  std::vector<const Epoch*> clean;
  std::size_t rejected = 0;
};

}  // namespace bioconaid::monitors::eeg
