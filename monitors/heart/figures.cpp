#include "monitors/heart/figures.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace bioconaid::monitors::heart {
namespace {

using LineStyle = plot::Series::Style;

plot::Series beat_line(const BeatRecord& record, Variable variable, std::string label) {
  plot::Series line{std::move(label)};
  for (const Beat& beat : record.beats) {
    if (beat.rhythm == Rhythm::normal) line.points.push_back({beat.time_s, value_of(beat, variable)});
    if (beat.interval_s > 3.0) line.points.push_back({beat.time_s, missing});
  }
  return line;
}

plot::Figure figure_over_time(const BeatRecord& record) {
  plot::Figure figure{.x_label = "time (s)", .spans = spans_of(record.segments)};
  plot::Series bridged{"bridged", {}, LineStyle::markers};
  for (const Beat& beat : record.beats) {
    if (beat.rhythm != Rhythm::normal && beat.interval_s < 2.0)
      bridged.points.push_back({beat.time_s, 1000.0 * beat.interval_s});
  }
  figure.panels.push_back({"interval (ms)", {beat_line(record, Variable::interval, "")}});
  if (!bridged.points.empty()) figure.panels.back().series.push_back(bridged);

  plot::Panel pressure{fmt::format("pressure ({})", record.pressure_unit)};
  for (const auto& [variable, label] : {std::pair{Variable::systolic, "systolic"},
                                        {Variable::mean_pressure, "mean"},
                                        {Variable::diastolic, "diastolic"}}) {
    if (record.has(variable)) pressure.series.push_back(beat_line(record, variable, label));
  }
  if (!pressure.series.empty()) figure.panels.push_back(pressure);
  return figure;
}

/// Keeps only the highest and lowest sample of each stretch, so that a long ECG takes no more memory than a short one.
plot::Series outline_of(const Signal& signal) {
  plot::Series line;
  const std::size_t stride = signal.samples.size() / 4000 + 1;
  for (std::size_t first = 0; first < signal.samples.size(); first += stride) {
    const auto stretch = std::span(signal.samples).subspan(first, std::min(stride, signal.samples.size() - first));
    const auto [low, high] = std::ranges::minmax_element(stretch);
    for (const auto at : {std::min(low, high), std::max(low, high)}) {
      line.points.push_back({static_cast<double>(first + (at - stretch.begin())) / signal.rate_hz, *at});
    }
  }
  return line;
}

plot::Series column_over_time(const Table& table, const char* column, const char* label) {
  plot::Series line{label};
  for (std::size_t row = 0; row < table.rows.size(); ++row)
    line.points.push_back({table.number(row, "time_s"), table.number(row, column)});
  return line;
}

template <typename Value>
std::vector<plot::Point> over_frequency(const dsp::Spectrum& bins, Value value) {
  std::vector<plot::Point> points;
  for (std::size_t bin = 1; bins.frequency_hz(bin) <= highest_shown_hz; ++bin)
    points.push_back({bins.frequency_hz(bin), value(bin)});
  return points;
}

std::vector<plot::Point> log_density(const dsp::Spectrum& spectrum) {
  return over_frequency(spectrum, [&](std::size_t bin) {
    return spectrum.density[bin] > 0.0 ? std::log10(spectrum.density[bin]) : missing;
  });
}

std::vector<const SegmentSpectra*> longest_of_each_label(std::span<const SegmentSpectra> spectra) {
  constexpr std::size_t most = 4;
  std::vector<const SegmentSpectra*> longest;
  for (const auto& one : spectra) longest.push_back(&one);
  std::ranges::stable_sort(longest, std::greater{}, [](const auto* one) { return one->segment->duration_s(); });
  std::set<std::string> labels;
  std::vector<const SegmentSpectra*> chosen;
  for (const auto* one : longest) {
    if (chosen.size() < most && labels.insert(one->segment->label).second) chosen.push_back(one);
  }
  std::ranges::sort(chosen);
  return chosen;
}

}  // namespace

plot::Figure beats_figure(const BeatRecord& record, const Input& input) {
  plot::Figure figure = figure_over_time(record);
  if (record.ecg != nullptr) {
    const Signal& ecg = *record.ecg;
    plot::Panel panel{with_unit(ecg.name, ecg.unit), {outline_of(ecg)}};
    if (record.beats.size() <= 400) {
      auto& marks = panel.series.emplace_back(plot::Series{"R wave", {}, LineStyle::markers});
      for (const Beat& beat : record.beats) {
        const auto index = static_cast<std::size_t>(std::lround(beat.time_s * ecg.rate_hz));
        marks.points.push_back({beat.time_s, ecg.samples[std::min(index, ecg.samples.size() - 1)]});
      }
    }
    figure.panels.insert(figure.panels.begin(), panel);
  }
  add_g_panel(input.gz, figure);
  return figure;
}

plot::Figure variability_figure(const BeatRecord& record, const Input& input, const Result& result) {
  plot::Figure figure = figure_over_time(record);
  const Table& wigner = result.table("wigner_bands");
  if (!wigner.rows.empty()) {
    figure.subtitle = "Power by the smoothed pseudo Wigner distribution";
    figure.panels.push_back({"0.006-0.05 Hz (ms²)", {column_over_time(wigner, "low_ms2", "")}});
    figure.panels.push_back(
        {"0.05-0.45 Hz (ms²)",
         {column_over_time(wigner, "mid_ms2", "0.05-0.15 Hz"), column_over_time(wigner, "high_ms2", "0.15-0.45 Hz")}});
  }
  if (const auto index = std::ranges::find(result.tables, "index", &Table::name); index != result.tables.end()) {
    figure.panels.push_back(
        {"adaptation index",
         {column_over_time(*index, "fisher_smoothed", "smoothed"), column_over_time(*index, "fisher", "each window")}});
    figure.panels.back().series[1].style = LineStyle::markers;
  }
  add_g_panel(input.gz, figure);
  return figure;
}

plot::Figure spectra_figure(const BeatRecord& record, std::span<const SegmentSpectra> spectra) {
  plot::Figure figure{.subtitle = "Solid: Welch. Dashed: autoregressive.",
                      .x_label = "frequency (Hz)",
                      .spans = {{knapp_evans_bands[1].low_hz, knapp_evans_bands[1].high_hz, "mid band"}},
                      .x_range = plot::Range{0.0, highest_shown_hz}};
  const auto chosen = longest_of_each_label(spectra);
  std::vector<plot::Panel> transfers;
  for (const Variable variable : {Variable::interval, Variable::systolic, Variable::respiration}) {
    plot::Panel density{fmt::format("{}: log10 {}²/Hz", name(variable), record.unit(variable))};
    plot::Panel coherence{"coherence with " + name(variable), {}, plot::Range{0.0, 1.0}, 90.0};
    plot::Panel gain{fmt::format("gain (ms/{})", record.unit(variable)), {}, {}, 90.0};
    plot::Panel phase{"phase (deg)", {}, plot::Range{-180.0, 180.0}, 90.0};
    for (int colour = 0; colour < std::ssize(chosen); ++colour) {
      const SegmentSpectra& segment = *chosen[colour];
      if (!segment.by_variable.contains(variable)) continue;
      const std::string label = chosen.size() > 1 && variable == Variable::interval ? segment.segment->label : "";
      density.series.push_back({label, log_density(segment.by_variable.at(variable).welch), LineStyle::solid, colour});
      density.series.push_back(
          {"", log_density(autoregressive_density(segment.by_variable.at(variable))), LineStyle::dashed, colour});
      if (!segment.cross_spectra.contains(variable)) continue;
      const auto& cross = segment.cross_spectra.at(variable);
      const auto add = [&](plot::Panel& panel, LineStyle style, auto value) {
        panel.series.push_back({"", over_frequency(cross.x, value), style, colour});
      };
      add(coherence, LineStyle::solid, [&](std::size_t bin) { return cross.coherence(bin); });
      add(gain, LineStyle::solid, [&](std::size_t bin) { return cross.gain(bin); });
      add(phase, LineStyle::markers, [&](std::size_t bin) { return cross.phase_deg(bin); });
    }
    if (!density.series.empty()) figure.panels.push_back(density);
    if (!coherence.series.empty()) transfers.insert(transfers.end(), {coherence, gain, phase});
  }
  figure.panels.insert(figure.panels.end(), transfers.begin(), transfers.end());
  return figure;
}

}  // namespace bioconaid::monitors::heart
