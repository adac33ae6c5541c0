#include "emg/calibrator.hpp"

#include <stdexcept>

#include "emg/message.hpp"
#include "emg/quantile.hpp"

namespace bioconaid::emg {

void Calibrator::begin(CalibrationStep step, double duration_s, double lead_in_s) {
  constexpr std::size_t most_kept = 500;
  if (!(duration_s >= 0.2 && duration_s <= 60.0)) {
    throw std::invalid_argument(message("EMG calibration duration_s is ", duration_s, "; expected 0.2 to 60"));
  }
  step_ = step;
  if (!measuring()) return;
  seen_ = 0;
  length_ = format_.samples_lasting(duration_s);
  next_kept_ = format_.samples_lasting(std::min(lead_in_s, duration_s / 2.0));
  stride_ = length_ / most_kept + 1;
  Record& record = step == CalibrationStep::rest ? rest_ : strain_;
  record = {};
  for (std::size_t c = 0; c < format_.channels; ++c) record.channels[c].envelopes.reserve(most_kept + 1);
}

void Calibrator::observe(const Chain& chain) {
  if (!measuring()) return;
  Record& record = step_ == CalibrationStep::rest ? rest_ : strain_;
  if (++seen_ == next_kept_) {
    next_kept_ += stride_;
    for (std::size_t c = 0; c < format_.channels; ++c) {
      const ChannelReading reading = chain.channel(c);
      if (reading.quality == Quality::settling) continue;
      ChannelRecord& channel = record.channels[c];
      channel.envelopes.push_back(reading.envelope);
      channel.hum_sum += reading.hum;
      channel.flat += reading.quality == Quality::flat ? 1 : 0;
      channel.clipped += reading.quality == Quality::clipped ? 1 : 0;
    }
  }
  if (seen_ == length_) {
    record.complete = true;
    step_ = CalibrationStep::none;
  }
}

CalibrationStatus Calibrator::status() const {
  const double progress = measuring() ? static_cast<double>(seen_) / static_cast<double>(length_) : 0.0;
  return {step_, progress, rest_.complete, strain_.complete};
}

std::string Calibrator::reason_to_reject(std::size_t channel, const ChannelCalibration& levels) const {
  const ChannelRecord& rest = rest_.channels[channel];
  const ChannelRecord& strain = strain_.channels[channel];
  if (rest.envelopes.empty() || strain.envelopes.empty()) return "was still settling; measure for longer";
  if (2 * strain.flat > strain.envelopes.size() || 10 * rest.flat > 9 * rest.envelopes.size()) {
    return "is flat; check its leads, the amplifier's power and that the gain is high enough to show noise at rest";
  }
  for (const ChannelRecord* record : {&rest, &strain}) {
    if (5 * record->clipped > record->envelopes.size()) return "is clipped; lower the amplifier's gain";
    const double hum = record->hum_sum / static_cast<double>(record->envelopes.size());
    // If the pilot did not strain, the "strain" level is really a rest level, and even harmless hum is many times that.
    const double allowed = levels.distinct() ? max_hum_to_strain : max_hum_to_rest;
    if (hum > allowed * levels.strain) return "is swamped by mains hum; check the electrodes and the ground";
  }
  if (levels.distinct()) return "";
  return message("shows no strain distinct from rest (", levels.strain, " against ", levels.rest, "; ",
                 min_strain_to_rest, " times is needed); relax fully, strain harder or move the electrodes");
}

CalibrationResult Calibrator::result() const {
  if (!rest_.complete || !strain_.complete) {
    throw std::invalid_argument(message("EMG calibration: the ", rest_.complete ? "strain" : "rest",
                                        " has not been measured to its end; begin it and keep the samples coming"));
  }
  CalibrationResult result;
  for (std::size_t c = 0; c < format_.channels; ++c) {
    const ChannelCalibration levels{quantile(rest_.channels[c].envelopes, rest_quantile),
                                    quantile(strain_.channels[c].envelopes, strain_quantile)};
    const std::string reason = reason_to_reject(c, levels);
    result.calibration.channels.push_back(reason.empty() ? levels : ChannelCalibration{});
    if (!reason.empty()) result.notes.push_back(message("channel ", c + 1, " ", reason));
  }
  if (result.notes.size() == format_.channels) {
    std::string refusal = "EMG calibration refused";
    for (const auto& note : result.notes) refusal += (&note == result.notes.data() ? ": " : ". Also, ") + note;
    throw std::invalid_argument(refusal);
  }
  return result;
}

}  // namespace bioconaid::emg
