#pragma once

#include "monitors/heart/variability.hpp"
#include "monitors/input.hpp"

namespace bioconaid::monitors::heart {

/// The screened beats of a whole file.
struct BeatRecord {
  std::vector<Beat> beats;
  std::vector<Segment> segments;  ///< The input's, cut to the time that the beats cover where it did not know that.
  Method method;
  std::string pressure_unit = "mmHg";
  std::string respiration_unit;
  const Signal* ecg = nullptr;  ///< In the input; null if the beats were given.
  std::vector<std::string> notes;
  std::vector<std::string> warnings;

  [[nodiscard]] std::string unit(Variable variable) const;
  [[nodiscard]] bool has(Variable variable) const;
};

/// The signal that lists beat intervals or times, if the input is such a list; or else null.
[[nodiscard]] const Signal* find_interval_list(const Input& input, const Options& options);

/// From an ECG, through the live monitor; or from a list of intervals, or WFDB beat annotations.
/// Throws std::invalid_argument if there are not two beats.
[[nodiscard]] BeatRecord find_beats(const Input& input, const Options& options);

}  // namespace bioconaid::monitors::heart
