#pragma once

#include <bitset>
#include <string>
#include <vector>

#include "monitors/eeg/epoch_cutter.hpp"
#include "monitors/eeg/stored.hpp"

namespace bioconaid::monitors::eeg {

struct Classification {
  std::string state;  ///< Empty for a rejected epoch.
  double probability = missing;
  double drowsiness = missing;  ///< The probability of all drowsy states together.
  bool warning = false;         ///< Two of the last three epochs were drowsy.
};

/// Classifies epochs in their order, and raises the drowsiness warning.
class StateTracker {
 public:
  /// Throws std::invalid_argument if the montage lacks one of the classifier's measures.
  StateTracker(Classifier classifier, const Montage& montage);

  Classification classify(const Epoch& epoch);

 private:
  Classifier classifier_;
  std::vector<std::size_t> indices_;
  std::bitset<3> drowsy_;
};

}  // namespace bioconaid::monitors::eeg
