#include "monitors/reg/monitor.hpp"

#include <fmt/format.h>

#include "lib/text/letter_case.hpp"
#include "monitors/heart/channels.hpp"
#include "monitors/messages.hpp"

namespace bioconaid::monitors::reg {
namespace {

RegMonitor::Settings read_reg_settings(const Setup& setup) {
  OptionReader options(setup.options);
  heart::ChannelRoles roles(setup.channels);
  const auto ecg = roles.take_ecg(options);
  const auto impedance =
      roles.take("impedance", options, {"reg", "rheo", "imped", "z", "dz", "dzdt", "delta", "icg", "pulse"});
  const auto baseline = roles.take("baseline", options, {"zb", "base"});

  RegMonitor::Settings settings;
  settings.ecg = roles.or_first_free(ecg, "ecg");
  settings.impedance = roles.or_first_free(impedance, "impedance");
  settings.baseline = baseline.value_or(settings.impedance);
  const Channel& channel = setup.channels[settings.impedance];
  settings.derivative = channel.unit.ends_with("/s") || heart::name_has_word(channel.name, {"dzdt", "dt"});

  const std::string polarity = lower_case(options.text("polarity", "auto"));
  if (polarity != "auto" && polarity != "up" && polarity != "down") {
    refuse("polarity is \"{:.40}\"; choose from auto, up, down", polarity);
  }
  if (polarity != "auto") settings.polarity = polarity == "up" ? 1.0 : -1.0;
  settings.reference_s = options.number("reference_s", settings.reference_s, 4.0, 600.0);
  settings.step_s = options.number("step_s", settings.step_s, 2.0, 50.0);
  settings.least_strain = options.number("least_strain", missing, 1e-9, 1e9);
  options.finish();
  return settings;
}

plot::Series pulse_trace(const char* label, const Average& average, double polarity) {
  plot::Series trace{label};
  for (std::size_t i = 0; i < average.wave.size(); i += 3) {
    trace.points.push_back({static_cast<double>(i) * wave_step_s, polarity * average.wave[i]});
  }
  return trace;
}

}  // namespace

RegMonitor::RegMonitor(const Setup& setup, bool keep_all)
    : Monitor(setup),
      cutter_(setup.rate_hz),
      settings_(read_reg_settings(setup)),
      unit_(setup.channels[settings_.impedance].unit),
      window_s_(keep_all ? HUGE_VAL : 60.0),
      block_(std::llround(0.02 * setup.rate_hz)) {}

void RegMonitor::take(std::span<const double> frame) {
  const std::size_t known = cycles_.size();
  cutter_.step(frame[settings_.ecg], frame[settings_.impedance], frame[settings_.baseline], cycles_);
  follow_reference(cycles_.size() - known);
  take_level(frame[settings_.baseline]);
  while (!cycles_.empty() && cycles_.front().time_s < time_s() - window_s_) cycles_.pop_front();
}

void RegMonitor::take_level(double sample) {
  if (std::abs(sample) < 1e15) {
    block_sum_ += sample;
    ++block_count_;
  }
  if ((frames() + 1) % block_ != 0) return;
  levels_.push_back(block_count_ > 0.0 ? block_sum_ / block_count_ : missing);
  block_sum_ = block_count_ = 0.0;
  if (static_cast<double>(std::ssize(levels_) * block_) > window_s_ * rate_hz()) levels_.pop_front();
}

void RegMonitor::follow_reference(std::size_t new_cycles) {
  const bool marked = mark() == "baseline";
  if (marked && !marked_baseline_) reference_.clear();
  if (marked != marked_baseline_) reference_open_ = marked;
  marked_baseline_ = marked;

  const bool loaded = std::abs(gz() - 1.0) > PlateauRule{}.tolerance_g;
  if (loaded && !reference_.empty()) reference_open_ = false;
  if (loaded) return;
  for (std::size_t i = cycles_.size() - new_cycles; i < cycles_.size() && reference_open_; ++i) {
    reference_.push_back(cycles_[i]);
    const double oldest_s = cycles_[i].time_s - settings_.reference_s;
    const bool full = std::erase_if(reference_, [&](const Cycle& cycle) { return cycle.time_s < oldest_s; }) > 0;
    if (full && std::isnan(gz())) reference_open_ = false;
  }
}

Average RegMonitor::reference() const { return average_of(reference_); }

double RegMonitor::polarity(const Average& reference) const {
  if (settings_.polarity != 0.0) return settings_.polarity;
  return polarity_of(reference.wave.empty() ? average_of(cycles()) : reference);
}

Baseline RegMonitor::baseline() const {
  const double step_s = static_cast<double>(block_) / rate_hz();
  const std::int64_t first_frame = (frames() / block_ - std::ssize(levels_)) * block_;
  Baseline baseline{
      (static_cast<double>(first_frame) - 0.5) / rate_hz() + step_s / 2.0, step_s, {levels_.begin(), levels_.end()}};
  if (settings_.baseline == settings_.impedance) subtract_pulses(cycles(), baseline);
  return baseline;
}

std::vector<Strain> RegMonitor::strains(const Average& reference) const {
  if (settings_.derivative) return {};
  const double upward = polarity(reference);
  double least = settings_.least_strain;
  // Where the ECG fails, the pulse stays in the baseline. It must not be mistaken for a strain.
  if (std::isnan(least)) least = 1.5 * measure_pulse(reference, upward).a;
  if (std::isnan(least)) least = 1.5 * measure_pulse(average_of(cycles()), upward).a;
  return std::isnan(least) ? std::vector<Strain>{} : find_strains(baseline(), upward, least);
}

Summary RegMonitor::summary() const {
  constexpr double cutting_delay_s = 1.5;
  const Average before = reference();
  const Average now = average_of(between(cycles(), time_s() - settings_.step_s - cutting_delay_s, HUGE_VAL));
  const double upward = polarity(before);
  const Pulse rest = measure_pulse(before, upward);
  const Pulse pulse = measure_pulse(now, upward);
  const auto found = strains(before);
  const bool recent = !found.empty() && found.back().time_s > time_s() - 10.0;

  Summary summary{.x_label = "time after the R wave (s)", .y_label = with_unit("pulse", unit_)};
  summary.status = std::isnan(pulse.a) ? "looking for the pulse"
                   : reference_open_   ? "taking the reference at 1 G"
                                       : "tracking";
  if (recent) summary.status = "straining";  // Straining can hide the pulse.
  if (std::isnan(pulse.a) && !recent && time_s() > 10.0 + settings_.step_s) {
    summary.warning = now.beats == 0 ? "no heartbeat is found, or samples are lost; check the electrodes"
                                     : "no pulse stands out in the impedance; check the electrodes";
  }
  summary.readings = {{"A wave", percent_change(pulse.a, rest.a), "% from 1 G", 0},
                      {"B/A", pulse.b / pulse.a, "", 2},
                      {"C/A", pulse.c / pulse.a, "", 2},
                      {"α/T", pulse.alpha_to_period(), "", 2},
                      {"Delay", 1000.0 * pulse.a_s, "ms", 0},
                      {"Baseline change", settings_.derivative ? missing : now.level - before.level, unit_, 2}};
  summary.traces = {pulse_trace("now", now, upward), pulse_trace("1 G", before, upward)};

  summary.readings.push_back({"Strain amplitude", recent ? found.back().amplitude : missing, unit_, 2});
  summary.readings.push_back({"Strain duration", recent ? found.back().duration_s : missing, "s", 2});
  summary.readings.push_back({"Strain period", recent ? found.back().period_s : missing, "s", 1});
  for (const Strain& strain : found) {
    const std::string period = std::isnan(strain.period_s) ? "" : fmt::format(", period {:.1f} s", strain.period_s);
    append_event(summary.events, {strain.time_s, strain.duration_s,
                                  fmt::format("strain of {:.3g}{}{}, duration {:.2f} s{}", strain.amplitude,
                                              unit_.empty() ? "" : " ", unit_, strain.duration_s, period)});
  }
  return summary;
}

}  // namespace bioconaid::monitors::reg
