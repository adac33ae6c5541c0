#include "monitors/eeg/monitor.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "monitors/eeg/baseline.hpp"
#include "monitors/eeg/settings.hpp"
#include "monitors/eeg/state_tracker.hpp"

namespace bioconaid::monitors::eeg {
namespace {

class LiveEeg final : public Monitor {
 public:
  LiveEeg(const Setup& setup, OptionReader& options)
      : Monitor(setup),
        settings_(Settings::read(setup.channels, options)),
        cutter_(settings_.montage, setup.rate_hz, settings_.rule) {
    if (settings_.classifier) tracker_.emplace(*settings_.classifier, settings_.montage);
  }

  [[nodiscard]] Summary summary() const override {
    Summary summary{.status = "waiting for the first epoch",
                    .x_label = "Frequency, Hz",
                    .y_label = "Power, dB re 1 uV²/Hz",
                    .events = events_};
    if (!epoch_) return summary;
    if (!epoch_->clean()) {
      summary.status = fmt::format("rejected: {} on {}", epoch_->fault, epoch_->faulty_lead);
    } else {
      summary.status = tracker_ ? classification_.state : "no classifier, so no drowsiness warning";
      add_readings(summary);
      add_traces(summary);
    }
    constexpr int too_many_rejected = 3;
    if (rejected_in_a_row_ >= too_many_rejected) summary.warning = "no usable EEG; check " + epoch_->faulty_lead;
    if (classification_.warning) summary.warning = "drowsiness";
    return summary;
  }

 private:
  void take(std::span<const double> frame) override {
    std::optional<Epoch> epoch = cutter_.take(frame, time_s());
    if (!epoch) return;
    epoch_ = std::move(epoch);
    rejected_in_a_row_ = epoch_->clean() ? 0 : rejected_in_a_row_ + 1;
    if (!tracker_) return;
    const bool warned = classification_.warning;
    classification_ = tracker_->classify(*epoch_);
    if (!classification_.warning) return;
    if (!warned) append_event(events_, {epoch_->to_s, 0, "drowsiness"});
    events_.back().duration_s = epoch_->to_s + settings_.rule.epoch_s - events_.back().time_s;
  }

  void add_readings(Summary& summary) const {
    const std::vector<dsp::Spectrum>& leads = epoch_->spectra.leads;
    for (const Band& band : bands) {
      double power_uv2 = 0;
      for (const dsp::Spectrum& lead : leads)
        power_uv2 += shape_of(lead, band).power_uv2 / static_cast<double>(leads.size());
      summary.readings.push_back({band.name, power_uv2, "uV²"});
    }
    if (tracker_)
      summary.readings.push_back(
          {"probability of " + classification_.state, 100 * classification_.probability, "%", 0});
    if (!settings_.baseline) return;
    const std::array epochs{&*epoch_};
    std::optional<Departure> greatest;
    for (const Departure& departure : departures(epochs, settings_.montage, *settings_.baseline)) {
      if (departure.measure.quantity != "power_db" || departure.measure.band.ends_with("Hz")) continue;
      if (!greatest || std::abs(departure.z) > std::abs(greatest->z)) greatest = departure;
    }
    if (greatest) {
      summary.readings.push_back(
          {fmt::format("{} {} from baseline", greatest->measure.lead, greatest->measure.band), greatest->change, "dB"});
    }
  }

  void add_traces(Summary& summary) const {
    for (std::size_t lead = 0; lead < std::min<std::size_t>(4, settings_.montage.leads.size()); ++lead) {
      plot::Series& trace = summary.traces.emplace_back(plot::Series{settings_.montage.leads[lead].name});
      const dsp::Spectrum& spectrum = epoch_->spectra.leads[lead];
      for (std::size_t bin = 1; bin <= highest_listed_hz; ++bin)
        trace.points.push_back({spectrum.frequency_hz(bin), decibels(spectrum.density[bin])});
    }
  }

  Settings settings_;
  EpochCutter cutter_;
  std::optional<StateTracker> tracker_;
  std::optional<Epoch> epoch_;
  Classification classification_;
  std::int64_t rejected_in_a_row_ = 0;
  std::vector<Mark> events_;
};

}  // namespace

std::unique_ptr<Monitor> make_monitor(const Setup& setup) {
  OptionReader options(setup.options);
  auto monitor = std::make_unique<LiveEeg>(setup, options);
  options.finish();
  return monitor;
}

}  // namespace bioconaid::monitors::eeg
