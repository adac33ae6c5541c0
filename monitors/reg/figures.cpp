
#include <functional>

#include "monitors/reg/findings.hpp"

namespace bioconaid::monitors::reg {
namespace {

plot::Series by_step(const Findings& findings, const char* label, const std::function<double(const Pulse&)>& measure) {
  plot::Series series{label, {}, plot::Series::Style::markers};
  for (const AveragedSegment& step : findings.steps) {
    const double value = measure(step.pulse);
    if (std::isfinite(value)) series.points.push_back({(step.when.from_s + step.when.to_s) / 2.0, value});
  }
  return series;
}

plot::Panel baseline_panel(const Findings& findings) {
  const Baseline& baseline = findings.baseline;
  plot::Series line;
  for (std::size_t i = 0; i < baseline.values.size(); ++i)
    line.points.push_back({baseline.time_s(i), baseline.values[i]});
  plot::Series peaks{"strain", {}, plot::Series::Style::markers};
  for (const Strain& strain : findings.strains) {
    peaks.points.push_back(
        {strain.peak_s, baseline.values.at(std::lround((strain.peak_s - baseline.start_s) / baseline.step_s))});
  }
  plot::Panel panel{with_unit("baseline", findings.baseline_unit), {line}};
  if (!peaks.points.empty()) panel.series.push_back(peaks);
  return panel;
}

}  // namespace

plot::Figure time_figure(const Findings& findings, const Input& input) {
  plot::Figure figure{.x_label = "time (s)", .spans = spans_of(input.segments)};
  if (!findings.derivative) figure.panels.push_back(baseline_panel(findings));
  figure.panels.push_back(
      {with_unit("waves", findings.unit),
       {by_step(findings, "A", &Pulse::a), by_step(findings, "B", &Pulse::b), by_step(findings, "C", &Pulse::c)}});
  figure.panels.push_back({"α/T", {by_step(findings, "", &Pulse::alpha_to_period)}});
  figure.panels.push_back(
      {"delay (ms)", {by_step(findings, "", [](const Pulse& pulse) { return 1000.0 * pulse.a_s; })}});
  add_g_panel(input.gz, figure);
  return figure;
}

plot::Figure pulse_figure(const Findings& findings) {
  constexpr std::size_t max_shown = 5;
  std::vector<const AveragedSegment*> shown{&findings.reference};
  for (const AveragedSegment& segment : findings.segments) {
    const bool repeats_reference = segment.when.baseline && findings.segments.size() > 1;
    if (shown.size() < max_shown && !repeats_reference && std::isfinite(segment.pulse.a)) shown.push_back(&segment);
  }
  plot::Panel panel{with_unit("pulse", findings.unit), {}, {}, 320.0};
  for (int colour = 0; colour < std::ssize(shown); ++colour) {
    const Pulse& pulse = shown[colour]->pulse;
    const auto& wave = shown[colour]->average.wave;
    plot::Series line{shown[colour]->when.label, {}, plot::Series::Style::solid, colour};
    for (std::size_t i = 0; i < wave.size(); ++i) {
      const double time_s = static_cast<double>(i) * wave_step_s;
      if (time_s > pulse.foot_s + pulse.period_s) break;
      line.points.push_back(
          {1000.0 * time_s, findings.polarity * wave[i] - (std::isnan(pulse.foot) ? 0.0 : pulse.foot)});
    }
    plot::Series marks{"",
                       {{1000.0 * pulse.foot_s, 0.0},
                        {1000.0 * pulse.a_s, pulse.a},
                        {1000.0 * pulse.b_s, pulse.b},
                        {1000.0 * pulse.c_s, pulse.c}},
                       plot::Series::Style::markers,
                       colour};
    std::erase_if(marks.points, [](const plot::Point& point) { return std::isnan(point.x); });
    panel.series.insert(panel.series.end(), {line, marks});
  }
  return {.subtitle = "Averaged on the R wave. The dots are the foot and the A, B and C waves.",
          .x_label = "time after the R wave (ms)",
          .panels = {panel}};
}

}  // namespace bioconaid::monitors::reg
