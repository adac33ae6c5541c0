#include "monitors/eeg/figure.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace bioconaid::monitors::eeg {
namespace {

/// With this many columns, the dots of a map touch each other.
constexpr int map_columns = 176;
constexpr double map_row_px = 4.9;

/// The mean spectra of the clean epochs that reach into each column.
std::vector<Spectra> map_spectra(std::span<const Epoch> epochs, const plot::Range& range) {
  std::vector<std::vector<const Spectra*>> members(map_columns);
  const auto column_at = [&](double time_s) {
    return std::clamp(static_cast<int>(std::lround((time_s - range.low) / (range.high - range.low) * map_columns)), 0,
                      map_columns);
  };
  for (const Epoch& epoch : epochs) {
    const int first = std::min(column_at(epoch.from_s), map_columns - 1);
    for (int column = first; epoch.clean() && column < std::max(first + 1, column_at(epoch.to_s)); ++column) {
      members[column].push_back(&epoch.spectra);
    }
  }
  std::vector<Spectra> columns;
  columns.reserve(members.size());
  for (const auto& each : members) columns.push_back(Spectra::mean(each));
  return columns;
}

plot::Panel map_panel(std::span<const Spectra> columns, std::size_t lead, const std::string& name,
                      const plot::Range& range) {
  std::vector<std::pair<double, plot::Point>> dots;
  for (std::size_t column = 0; column < columns.size(); ++column) {
    const double time_s = std::lerp(range.low, range.high, (static_cast<double>(column) + 0.5) / map_columns);
    for (double hz = 1; hz <= highest_listed_hz && !columns[column].leads.empty(); ++hz) {
      dots.emplace_back(decibels(columns[column].leads[lead].power(hz - 0.5, hz + 0.5)), plot::Point{time_s, hz});
    }
  }
  plot::Panel panel{.label = name + ", Hz",
                    .y_range = plot::Range{0.5, highest_listed_hz + 0.5},
                    .height_px = highest_listed_hz * map_row_px};
  if (dots.empty()) return panel;
  std::ranges::stable_sort(dots, {}, &std::pair<double, plot::Point>::first);

  constexpr std::array cold_to_hot{5, 0, 6, 2, 4, 1};
  constexpr double step_db = 5;
  const double top_db = step_db * std::floor(dots[dots.size() * 98 / 100].first / step_db);
  const double bottom_db = top_db - step_db * (cold_to_hot.size() - 1);
  for (const int colour : cold_to_hot) {
    const double from_db = bottom_db + step_db * static_cast<double>(panel.series.size());
    const std::string label = panel.series.empty() ? "less" : fmt::format("≥ {:.0f} dB", from_db + 0.0);
    panel.series.push_back({label, {}, plot::Series::Style::markers, colour});
  }
  for (const auto& [level_db, point] : dots) {
    panel.series[static_cast<std::size_t>(std::clamp((level_db - bottom_db) / step_db, 0.0, cold_to_hot.size() - 1.0))]
        .points.push_back(point);
  }
  return panel;
}

/// Draws a line for each band. It is flat within an epoch, and is interrupted at a rejected epoch.
template <typename Value>
plot::Panel band_panel(std::string label, std::span<const Epoch> epochs, Value value) {
  plot::Panel panel{.label = std::move(label), .height_px = 110};
  for (const Band& band : bands) {
    plot::Series& line = panel.series.emplace_back(plot::Series{band.name});
    for (const Epoch& epoch : epochs) {
      const double y = epoch.clean() ? value(epoch.spectra, band) : missing;
      line.points.insert(line.points.end(), {{epoch.from_s, y}, {epoch.to_s, y}});
    }
  }
  return panel;
}

plot::Panel classification_panel(std::span<const Epoch> epochs, std::span<const Classification> classifications) {
  plot::Panel panel{.label = "State found, and its probability", .y_range = plot::Range{0, 1.1}, .height_px = 90};
  plot::Series warning{"drowsiness warning", {}, plot::Series::Style::markers, 5};
  for (std::size_t index = 0; index < classifications.size(); ++index) {
    const Classification& classification = classifications[index];
    const double time_s = (epochs[index].from_s + epochs[index].to_s) / 2;
    if (classification.warning) warning.points.push_back({time_s, 0.1});
    if (classification.state.empty()) continue;
    auto series = std::ranges::find(panel.series, classification.state, &plot::Series::label);
    if (series == panel.series.end())
      series = panel.series.insert(series, {classification.state, {}, plot::Series::Style::markers});
    series->points.push_back({time_s, classification.probability});
  }
  if (!warning.points.empty()) panel.series.push_back(warning);
  return panel;
}

}  // namespace

plot::Figure draw(const Input& input, std::span<const Epoch> epochs, std::span<const Classification> classifications,
                  const Montage& montage) {
  const plot::Range range{epochs.front().from_s, std::ranges::max(epochs, {}, &Epoch::to_s).to_s};
  plot::Figure figure{.title = "EEG of " + input.name,
                      .subtitle = "The maps show power in each hertz, in dB re 1 uV²; rejected epochs are left blank",
                      .x_label = "Time, s",
                      .spans = spans_of(input.segments),
                      .x_range = range};
  add_g_panel(input.gz, figure);
  const std::vector<Spectra> columns = map_spectra(epochs, range);
  for (std::size_t lead = 0; lead < std::min<std::size_t>(4, montage.leads.size()); ++lead) {
    figure.panels.push_back(map_panel(columns, lead, montage.leads[lead].name, range));
  }
  figure.panels.push_back(band_panel("Power of " + montage.leads.front().name + ", dB", epochs,
                                     [](const Spectra& spectra, const Band& band) {
                                       return decibels(shape_of(spectra.leads.front(), band).power_uv2);
                                     }));
  if (!montage.pairs.empty()) {
    const auto [one, other] = montage.pairs.front();
    figure.panels.push_back(
        band_panel(fmt::format("Coherence of {} with {}", montage.leads[one].name, montage.leads[other].name), epochs,
                   [](const Spectra& spectra, const Band& band) { return coherence_in(spectra.pairs.front(), band); }));
    figure.panels.back().y_range = plot::Range{0, 1};
  }
  if (!classifications.empty()) figure.panels.push_back(classification_panel(epochs, classifications));
  return figure;
}

}  // namespace bioconaid::monitors::eeg
