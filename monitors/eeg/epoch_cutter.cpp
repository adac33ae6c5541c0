#include "monitors/eeg/epoch_cutter.hpp"

#include <cmath>

#include "lib/dsp/iir_design.hpp"
#include "monitors/messages.hpp"

namespace bioconaid::monitors::eeg {

EpochCutter::EpochCutter(Montage montage, double rate_hz, EpochRule rule)
    : montage_(std::move(montage)),
      rate_hz_(rate_hz),
      rule_(rule),
      length_(std::lround(rule.epoch_s * rate_hz)),
      leads_uv_(montage_.leads.size()) {
  constexpr double lowest_rate_hz = 62;
  constexpr double max_samples = 2e7;
  if (!(rate_hz >= lowest_rate_hz)) refuse("the rate is {:g} Hz; EEG needs at least {:g}", rate_hz, lowest_rate_hz);
  if (static_cast<double>(length_ * leads_uv_.size()) > max_samples) {
    refuse("an epoch would hold too many samples; use fewer leads or a shorter epoch_s");
  }
  artefact_band_ = dsp::butterworth_low_pass(4, 30, rate_hz);
  artefact_band_.push_back(dsp::butterworth_high_pass(2, 1, rate_hz).front());
}

void EpochCutter::restart() {
  for (auto& samples : leads_uv_) samples.clear();
}

std::optional<Epoch> EpochCutter::take(std::span<const double> frame, double time_s) {
  if (leads_uv_.front().empty()) from_s_ = time_s;
  for (std::size_t lead = 0; lead < leads_uv_.size(); ++lead)
    leads_uv_[lead].push_back(montage_.leads[lead].value_uv(frame));
  if (leads_uv_.front().size() < length_) return std::nullopt;

  Epoch epoch{from_s_, time_s + 1 / rate_hz_};
  const auto reject = [&](std::size_t lead, const char* fault) {
    if (!epoch.clean() || fault == nullptr) return;
    epoch.fault = fault;
    epoch.faulty_lead = montage_.leads[lead].name;
  };
  for (std::size_t lead = 0; lead < leads_uv_.size(); ++lead) reject(lead, fault_in(leads_uv_[lead]));
  if (epoch.clean()) {
    Spectra spectra = Spectra::measure(leads_uv_, rate_hz_, montage_);
    // Above 30 Hz, a relaxed scalp has 1 to 5 uV RMS. A clenched jaw or a strain has tens of uV.
    const double muscle_uv = rule_.reject_uv / 10;
    for (std::size_t lead = 0; lead < leads_uv_.size(); ++lead) {
      if (spectra.leads[lead].power(30, highest_kept_hz) > muscle_uv * muscle_uv) reject(lead, "muscle");
    }
    if (epoch.clean()) {
      epoch.values = spectra.values();
      epoch.spectra = std::move(spectra);
    }
  }
  restart();
  return epoch;
}

const char* EpochCutter::fault_in(std::vector<double> samples_uv) const {
  constexpr double flat_s = 0.5;
  double unchanged = 0;
  for (std::size_t index = 0; index < samples_uv.size(); ++index) {
    if (std::isnan(samples_uv[index])) return "lost";
    unchanged = index > 0 && samples_uv[index] == samples_uv[index - 1] ? unchanged + 1 : 0;
    if (unchanged >= flat_s * rate_hz_) return "flat";
  }
  // The filter starts afresh in each epoch, so that a huge spike does not ring into the next.
  dsp::detrend(samples_uv, dsp::Detrend::linear);
  dsp::SosFilter filter(artefact_band_);
  for (const double sample : samples_uv) {
    if (std::abs(filter.step(sample)) > rule_.reject_uv) return "large";
  }
  return nullptr;
}

}  // namespace bioconaid::monitors::eeg
