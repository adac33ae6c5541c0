#include "monitors/reg/analysis.hpp"

#include <fmt/format.h>

#include "monitors/heart/channels.hpp"
#include "monitors/messages.hpp"
#include "monitors/reg/findings.hpp"

namespace bioconaid::monitors::reg {
namespace {

/// Chooses the end of the baseline segment, which is nearest to the load. If nothing is split, chooses the start.
Segment reference_time(const Input& input, double reference_s, Result& result) {
  const Segment* baseline = baseline_of(input.segments);
  if (baseline == nullptr)
    result.warnings.emplace_back("no segment is at 1 G, so changes are from the start of the first");
  Segment when = baseline != nullptr ? *baseline : input.segments.front();
  if (baseline != nullptr && input.segments.size() > 1) {
    when.from_s = std::max(when.from_s, when.to_s - reference_s);
  } else {
    when.to_s = std::min(when.to_s, when.from_s + reference_s);
  }
  when.label = "reference";
  return when;
}

Findings measure_recording(const Input& input, const RegMonitor& monitor, Result& result) {
  const auto& settings = monitor.settings();
  const std::vector<Cycle> cycles = monitor.cycles();
  if (cycles.empty()) {
    refuse("no whole heartbeat is found in \"{}\"; check the rate, or choose the ECG with --ecg",
           input.signals[settings.ecg].name);
  }
  const Segment reference = reference_time(input, settings.reference_s, result);
  Findings findings{input.signals[settings.impedance].unit, input.signals[settings.baseline].unit, settings.derivative,
                    monitor.polarity(average_of(between(cycles, reference.from_s, reference.to_s)))};
  const auto measure = [&](const Segment& when, double into_s) {
    AveragedSegment stretch{when, into_s, average_of(between(cycles, when.from_s, when.to_s))};
    stretch.pulse = measure_pulse(stretch.average, findings.polarity);
    return stretch;
  };

  findings.reference = measure(reference, 0.0);
  for (const Segment& segment : input.segments) {
    findings.segments.push_back(measure(segment, 0.0));
    // A remainder of less than half a step joins the last one.
    const long steps = std::max(std::lround(segment.duration_s() / settings.step_s), 1L);
    for (long i = 0; i < steps; ++i) {
      const double into_s = static_cast<double>(i) * settings.step_s;
      Segment when = segment;
      when.from_s += into_s;
      if (i + 1 < steps) when.to_s = when.from_s + settings.step_s;
      when.gz = mean_gz(input.gz, when.from_s, when.to_s);
      findings.steps.push_back(measure(when, into_s));
    }
  }
  findings.baseline = monitor.baseline();
  findings.strains = monitor.strains(findings.reference.average);
  return findings;
}

void describe_signals(const Input& input, const RegMonitor::Settings& settings, const Findings& findings,
                      Result& result) {
  const auto name = [&](std::size_t channel) { return '"' + input.signals[channel].name + '"'; };
  result.notes.push_back(fmt::format(
      "the ECG is {} and the impedance {}{}; its pulse points {}", name(settings.ecg), name(settings.impedance),
      settings.baseline != settings.impedance ? ", with the baseline " + name(settings.baseline) : "",
      findings.polarity > 0.0 ? "up" : "down"));
  if (findings.derivative) {
    result.notes.emplace_back(
        "it is a derivative, so A is the impedance's steepest change, and there is no baseline, strain or volume");
  }
  if (std::isnan(findings.reference.pulse.a)) {
    result.warnings.push_back(
        fmt::format("no pulse stands out from {:.1f} to {:.1f} s, so there is no reference for its changes",
                    findings.reference.when.from_s, findings.reference.when.to_s));
  }
}

}  // namespace

Result analyze(const Input& input, Options options) {
  OptionReader reader(extract_options(options, {"r0_ohm", "head_cm", "plot_of"}));
  const double resting_ohm = reader.number("r0_ohm", missing, 0.1, 10'000.0);
  const HeadModel head{.diameter_cm = reader.number("head_cm", HeadModel{}.diameter_cm, 5.0, 40.0)};
  const std::string plot_of = reader.text("plot_of", "time");
  if (plot_of != "time" && plot_of != "pulse") refuse("plot_of is \"{:.40}\"; choose from time, pulse", plot_of);

  const Setup setup = heart::setup_of(input, "reg", options);
  RegMonitor monitor(setup, true);
  heart::play(input, setup.rate_hz, monitor);

  Result result{.title = "Impedance of " + input.name};
  const Findings findings = measure_recording(input, monitor, result);
  describe_signals(input, monitor.settings(), findings, result);
  add_tables(findings, input, result);
  add_volumes(findings, head, resting_ohm, result);
  result.figure = plot_of == "pulse" ? pulse_figure(findings) : time_figure(findings, input);
  result.figure.title = result.title;
  return result;
}

}  // namespace bioconaid::monitors::reg
