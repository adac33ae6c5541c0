#pragma once

#include <bitset>
#include <string>
#include <vector>

#include "monitors/eeg/epocher.hpp"
#include "monitors/eeg/stored.hpp"

namespace bioconaid::monitors::eeg {

struct Verdict {
  std::string state;  ///< Empty for a rejected epoch.
  double probability = missing;
  double drowsiness = missing;  ///< The probability of all drowsy states together.
  bool warning = false;         ///< Two of the last three epochs were drowsy.
};

/// Classifies epochs in their order, and raises the drowsiness warning.
class Watch {
 public:
  /// Throws std::invalid_argument if the montage lacks one of the classifier's measures.
  Watch(Classifier classifier, const Montage& montage);

  Verdict judge(const Epoch& epoch);

 private:
  Classifier classifier_;
  std::vector<std::size_t> places_;
  std::bitset<3> drowsy_;
};

}  // namespace bioconaid::monitors::eeg
