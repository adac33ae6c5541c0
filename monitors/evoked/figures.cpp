#include "monitors/evoked/figures.hpp"

#include <algorithm>

namespace bioconaid::monitors::evoked {
namespace {

constexpr std::size_t max_wave_panels = 12;
constexpr std::size_t max_lines = 6;

/// Shortens a name by dropping its start, since file names usually differ at the end.
std::string shortened(const std::string& name) {
  constexpr std::size_t longest = 16;
  if (name.size() <= longest) return name;
  std::size_t start = name.size() - longest + 2;
  while ((name[start] & 0xC0) == 0x80) ++start;  // Do not cut inside a UTF-8 character.
  return ".." + name.substr(start);
}

/// The names in which a wave differs from others.
std::string legend_of(const Wave& wave, std::span<const Wave> waves, std::initializer_list<std::string Wave::*> names) {
  std::string label;
  for (const auto name : names) {
    if (std::ranges::any_of(waves, [&](const Wave& other) { return other.*name != wave.*name; }))
      label += (label.empty() ? "" : ", ") + shortened(wave.*name);
  }
  return label;
}

void add_error_band(plot::Panel& panel, const Wave& wave, const Protocol& protocol) {
  for (const double errors : {-2.0, 2.0}) {
    std::vector<double> edge_uv = wave.error_uv;
    for (double& value : edge_uv) value *= errors;
    panel.series.push_back(wave_line(errors < 0 ? "" : "± 2 errors", edge_uv, protocol));
    panel.series.back().style = plot::Series::Style::dotted;
    panel.series.back().colour = 5;
  }
}

}  // namespace

plot::Series wave_line(std::string label, std::span<const double> wave_uv, const Protocol& protocol,
                       std::size_t max_points) {
  plot::Series line{std::move(label)};
  for (std::size_t index = 0; index < wave_uv.size(); index += wave_uv.size() / max_points + 1) {
    line.points.push_back({protocol.time_ms(static_cast<double>(index)), wave_uv[index]});
  }
  return line;
}

plot::Figure draw_waves(const Input& input, std::span<const Wave> waves, const Protocol& protocol) {
  plot::Figure figure{.title = "Evoked potentials of " + input.name,
                      .subtitle = "Positive is up; " + protocol.filter_text + "; dots are clear peaks",
                      .x_label = "Time from the stimulus, ms",
                      .spans = {{0, 0, "stimulus"}}};
  // A panel compares conditions. If there is only one condition, it compares segments.
  const bool by_condition =
      std::ranges::any_of(waves, [&](const Wave& wave) { return wave.condition != waves.front().condition; });
  const auto label_of = [&](const Wave& wave) {
    const std::string segment = by_condition ? legend_of(wave, waves, {&Wave::segment}) : "";
    return (segment.empty() ? "" : segment + ": ") + wave.lead + (wave.difference ? ", difference, uV" : ", uV");
  };
  std::vector<Wave> ordered(waves.begin(), waves.end());
  if (by_condition)
    std::stable_partition(ordered.begin(), ordered.end(), [](const Wave& wave) { return wave.segment == "all"; });
  for (const Wave& first : ordered) {
    if (figure.panels.size() == max_wave_panels ||
        std::ranges::count(figure.panels, label_of(first), &plot::Panel::label) != 0)
      continue;
    plot::Panel& panel = figure.panels.emplace_back(plot::Panel{label_of(first)});
    plot::Series dots{"", {}, plot::Series::Style::markers, 5};
    for (const Wave& wave : waves) {
      if (label_of(wave) != panel.label || panel.series.size() == max_lines) continue;
      panel.series.push_back(wave_line(legend_of(wave, waves, {by_condition ? &Wave::condition : &Wave::segment}),
                                       wave.mean_uv, protocol));
      for (const Component& component : protocol.components) {
        const Peak peak = find_peak(wave.mean_uv, wave.error_uv, component, protocol);
        if (peak.clear) dots.points.push_back({peak.latency_ms, peak.amplitude_uv});
      }
    }
    add_error_band(panel, first, protocol);
    panel.series.push_back(dots);
  }
  return figure;
}

plot::Figure draw_shifts(const Input& input, std::span<const Segment> segments, std::span<const Wave> series) {
  plot::Figure figure{
      .title = "Latency shifts of " + input.name,
      .subtitle = "Each average against the baseline's superaverage",
      .x_label = "Time, s",
      .spans = spans_of(segments),
      .x_range = plot::Range{segments.front().from_s, std::ranges::max(segments, {}, &Segment::to_s).to_s}};
  add_g_panel(input.gz, figure);
  for (const auto& [label, value] : {std::pair{"Shift, ms", &Shift::shift_ms},
                                     {"Correlation", &Shift::correlation},
                                     {"Matched filter's gain", &Shift::matched_gain}}) {
    std::vector<plot::Series>& lines = figure.panels.emplace_back(plot::Panel{label}).series;
    for (const Wave& wave : series) {
      const std::string name = legend_of(wave, series, {&Wave::lead, &Wave::condition});
      auto line = std::ranges::find(lines, name, &plot::Series::label);
      if (line == lines.end() && lines.size() < max_lines)
        line = lines.insert(line, {name, {}, plot::Series::Style::markers});
      if (line != lines.end()) line->points.push_back({wave.time_s, wave.shift.*value});
    }
  }
  return figure;
}

}  // namespace bioconaid::monitors::evoked
