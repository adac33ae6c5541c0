#pragma once

#include "monitors/heart/variability.hpp"
#include "monitors/input.hpp"

namespace bioconaid::monitors::heart {

/// The screened beats of a whole file.
struct BeatRecord {
  std::vector<Beat> beats;
  std::vector<Segment> segments;  ///< The input's segments. For a list of beats, they are cut at the last beat.
  Method method;
  std::string pressure_unit = "mmHg";
  std::string respiration_unit;
  const Signal* ecg = nullptr;  ///< Points into the input. It is null if the file listed the beats.
  std::vector<std::string> notes;
  std::vector<std::string> warnings;

  [[nodiscard]] std::string unit(Variable variable) const;
  [[nodiscard]] bool has(Variable variable) const;
};

/// The signal that lists beat intervals or times, if the input is such a list; or else null.
[[nodiscard]] const Signal* find_interval_list(const Input& input, const Options& options);

/// Finds the beats in an ECG with the live monitor, or reads them from a list of intervals or WFDB annotations. Throws
/// std::invalid_argument if there are fewer than two.
[[nodiscard]] BeatRecord find_beats(const Input& input, const Options& options);

}  // namespace bioconaid::monitors::heart
