#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "lib/dsp/biquad.hpp"
#include "monitors/eeg/spectra.hpp"
#include "monitors/segments.hpp"

namespace bioconaid::monitors::eeg {

struct EpochRule {
  double epoch_s = 4;
  double reject_uv = 150;  ///< The largest amplitude allowed after filtering to 1-30 Hz.
};

struct Epoch {
  double from_s = 0;
  double to_s = 0;
  std::string fault;  ///< Empty for a clean epoch; or else "lost", "flat", "large" or "muscle".
  std::string faulty_lead;
  Spectra spectra;             ///< Empty unless the epoch is clean.
  std::vector<double> values;  ///< The result of Spectra::values. Empty unless the epoch is clean.

  [[nodiscard]] bool clean() const { return fault.empty(); }
};

/// Cuts frames into epochs that do not overlap, and measures each by itself.
class EpochCutter {
 public:
  /// Throws std::invalid_argument if the rate is too low for the beta band.
  EpochCutter(Montage montage, double rate_hz, EpochRule rule);

  /// Returns the epoch that this frame completes.
  std::optional<Epoch> take(std::span<const double> frame, double time_s);
  /// The next frame starts an epoch.
  void restart();

 private:
  [[nodiscard]] const char* fault_in(std::vector<double> samples_uv) const;

  Montage montage_;
  double rate_hz_;
  EpochRule rule_;
  std::size_t length_;
  dsp::Sos artefact_band_;
  double from_s_ = 0;
  std::vector<std::vector<double>> leads_uv_;
};

/// A segment with pointers to its clean epochs, which must outlive it.
struct EpochGroup {
  Segment segment;
  std::vector<const Epoch*> clean;
  std::size_t rejected = 0;
};

}  // namespace bioconaid::monitors::eeg
