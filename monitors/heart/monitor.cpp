#include "monitors/heart/monitor.hpp"

#include "monitors/heart/channels.hpp"

namespace bioconaid::monitors::heart {

HeartMonitor::HeartMonitor(const Setup& setup, bool keep_all) : Monitor(setup), tracker_(setup.rate_hz) {
  OptionReader options(setup.options);
  ChannelRoles roles(setup.channels);
  const auto ecg = roles.take_ecg(options);
  roles_.pressure =
      roles.take("pressure", options, {"abp", "art", "bp", "ap", "arterial", "blood", "pressure", "finap"});
  roles_.respiration = roles.take("respiration", options, {"resp", "breath", "tfi"});
  roles_.ecg = roles.or_first_free(ecg, "ecg");
  if (roles_.pressure) pressure_unit_ = setup.channels[*roles_.pressure].unit;
  method_ = read_method(options);
  window_s_ = keep_all ? HUGE_VAL : options.number("window_s", window_s_, 30.0, 1800.0);
  options.finish();
}

void HeartMonitor::take(std::span<const double> frame) {
  const auto sample = [&](const std::optional<std::size_t>& channel) { return channel ? frame[*channel] : missing; };
  tracker_.step(frame[roles_.ecg], sample(roles_.pressure), sample(roles_.respiration), beats_);
  while (!beats_.empty() && beats_.front().time_s < time_s() - window_s_) beats_.pop_front();
}

std::vector<Beat> HeartMonitor::beats() const {
  std::vector<Beat> screened(beats_.begin(), beats_.end());
  screen_intervals(screened, method_.ectopic_percent);
  return screened;
}

Summary HeartMonitor::summary() const {
  constexpr double present_s = 5.0;
  constexpr double shown_s = 120.0;
  const std::vector<Beat> window = beats();
  const auto present = between(window, time_s() - present_s, HUGE_VAL);
  const auto spectra = spectra_of(window, Variable::interval, method_);
  const double lf = spectra ? spectra->welch_power(standard_bands[1]) : missing;
  const double hf = spectra ? spectra->welch_power(standard_bands[2]) : missing;

  Summary summary{.x_label = "time (s)", .y_label = "heart rate (bpm)"};
  summary.status = present.empty()  ? "looking for heartbeats"
                   : std::isnan(lf) ? "gathering beats for the spectrum"
                                    : "tracking";
  if (present.empty() && time_s() > 2.0 * present_s) {
    summary.warning = "no heartbeat is found in the ECG; check the electrodes";
  } else if (window.size() > 20 && bridged_percent(window) > 20.0) {
    summary.warning = "many beats are irregular or lost, so the variability is unreliable";
  }

  summary.readings.push_back({"Heart rate", 60'000.0 / mean_of(present, Variable::interval), "bpm", 0});
  if (roles_.pressure) {
    summary.readings.push_back({"Systolic", mean_of(present, Variable::systolic), pressure_unit_, 0});
    summary.readings.push_back({"Mean", mean_of(present, Variable::mean_pressure), pressure_unit_, 0});
    summary.readings.push_back({"Diastolic", mean_of(present, Variable::diastolic), pressure_unit_, 0});
  }
  summary.readings.insert(summary.readings.end(), {{"SDNN", sdnn_ms(window), "ms", 0},
                                                   {"RMSSD", rmssd_ms(window), "ms", 0},
                                                   {"LF", lf, "ms²", 0},
                                                   {"HF", hf, "ms²", 0},
                                                   {"LF/HF", hf > 1e-6 ? lf / hf : missing, "", 2}});

  auto& trace = summary.traces.emplace_back(plot::Series{.label = "heart rate"});
  for (const Beat& beat : between(window, time_s() - shown_s, HUGE_VAL)) {
    trace.points.push_back(
        {beat.time_s, beat.rhythm == Rhythm::normal ? value_of(beat, Variable::heart_rate) : missing});
    if (beat.rhythm == Rhythm::ectopic) append_event(summary.events, {beat.time_s, 0.0, "early beat"});
  }
  return summary;
}

}  // namespace bioconaid::monitors::heart
