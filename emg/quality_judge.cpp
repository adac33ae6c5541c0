#include "emg/quality_judge.hpp"

#include "lib/dsp/biquad.hpp"

namespace bioconaid::emg {
namespace {

constexpr double hum_memory_s = 0.05;
constexpr double share_memory_s = 0.2;
constexpr double max_on_rail_share = 0.025;
constexpr double max_missing_share = 0.1;
constexpr double max_still_s = 0.2;
constexpr double min_envelope_to_rest = 0.02;
constexpr double max_envelope_to_strain = 5.0;

void follow(double& average, double value, double weight) {
  average = dsp::flush_tiny(average + weight * (value - average));
}

}  // namespace

void QualityJudge::observe(const Evidence& evidence, const ChannelCalibration& calibration) {
  // A quiet signal on a coarse converter sits on its highest and lowest values all the time, without clipping.
  const bool loud = evidence.envelope > 4.0 * evidence.resolution ||
                    (calibration.used() && evidence.envelope > 0.5 * calibration.strain);
  const double share_weight = evidence.duration_s * (1.0 / share_memory_s);
  follow(on_rail_share_, loud && evidence.moved ? evidence.on_rail_share : 0.0, share_weight);
  follow(missing_share_, evidence.missing_share, share_weight);
  follow(hum_, evidence.hum, evidence.duration_s * (1.0 / hum_memory_s));
  still_s_ = evidence.moved ? 0.0 : still_s_ + evidence.duration_s;
  recovery_left_s_ -= evidence.duration_s;

  if (const Quality fault = lingering_fault(evidence, calibration); fault != Quality::good) {
    // After a fault the filters ring for a while, which looks like an artefact. The original fault is still reported.
    if (fault != Quality::artefact || recovery_left_s_ <= 0.0 || fault_ == Quality::settling) fault_ = fault;
    recovery_left_s_ = recovery_s;
  } else if (recovery_left_s_ <= 0.0) {
    // `flat` has no recovery time, since a coarse converter can read one value all through a rest, and a strain may
    // follow at once.
    const bool flat = still_s_ > max_still_s || evidence.envelope < min_envelope_to_rest * calibration.rest;
    fault_ = flat ? Quality::flat : Quality::good;
  }
}

Quality QualityJudge::lingering_fault(const Evidence& evidence, const ChannelCalibration& calibration) const {
  if (missing_share_ > max_missing_share) return Quality::artefact;
  if (on_rail_share_ > max_on_rail_share) return Quality::clipped;
  if (!calibration.used()) {
    const bool swamped = evidence.moved && hum_ > max_hum_to_rest * evidence.envelope;
    return swamped ? Quality::mains : Quality::good;
  }
  if (hum_ > max_hum_to_strain * calibration.strain) return Quality::mains;
  return evidence.envelope > max_envelope_to_strain * calibration.strain ? Quality::artefact : Quality::good;
}

}  // namespace bioconaid::emg
