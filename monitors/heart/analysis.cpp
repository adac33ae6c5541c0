#include "monitors/heart/analysis.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "monitors/heart/adaptation.hpp"
#include "monitors/heart/figures.hpp"
#include "monitors/heart/spectral_tables.hpp"
#include "monitors/messages.hpp"

namespace bioconaid::monitors::heart {
namespace {

constexpr std::array pressure_variables{Variable::systolic, Variable::mean_pressure, Variable::diastolic};

Table beats_table(const BeatRecord& record) {
  Table table =
      detail_table("beats", "Beats", {{"time_s", "s", 3}, {"interval_ms", "ms", 1}, {"heart_rate_bpm", "bpm", 1}});
  std::vector variables{Variable::interval, Variable::heart_rate};
  for (const Variable variable : pressure_variables) {
    if (!record.has(variable)) continue;
    variables.push_back(variable);
    table.columns.push_back({name(variable), record.unit(variable), 1});
  }
  table.columns.insert(table.columns.end(), {{"rhythm"}, {"segment"}});

  auto segment = record.segments.begin();
  for (const Beat& beat : record.beats) {
    auto& row = table.rows.emplace_back(1, Cell(beat.time_s));
    for (const Variable variable : variables) row.emplace_back(value_of(beat, variable));
    row.emplace_back(std::string(name(beat.rhythm)));
    while (segment != record.segments.end() && segment->to_s <= beat.time_s) ++segment;
    row.emplace_back(segment != record.segments.end() && segment->holds(beat.time_s) ? segment->label : "");
  }
  return table;
}

Table segments_table(const BeatRecord& record) {
  Table table{"segments",
              "Means and time-domain variability",
              {{"segment"},
               {"from_s", "s", 1},
               {"to_s", "s", 1},
               {"beats", "", 0},
               {"bridged_percent", "%", 1},
               {"heart_rate_bpm", "bpm", 1},
               {"interval_ms", "ms", 1},
               {"sdnn_ms", "ms", 1},
               {"rmssd_ms", "ms", 1}}};
  for (const Segment& segment : record.segments) {
    const auto beats = between(record.beats, segment.from_s, segment.to_s);
    const double interval_ms = mean_of(beats, Variable::interval);
    table.rows.push_back({segment.label, segment.from_s, segment.to_s, beats.size(), bridged_percent(beats),
                          60'000.0 / interval_ms, interval_ms, sdnn_ms(beats), rmssd_ms(beats)});
  }
  for (const Variable variable : pressure_variables) {
    if (!record.has(variable)) continue;
    table.columns.push_back({name(variable), record.unit(variable), 1});
    for (std::size_t i = 0; i < table.rows.size(); ++i) {
      table.rows[i].emplace_back(
          mean_of(between(record.beats, record.segments[i].from_s, record.segments[i].to_s), variable));
    }
  }
  return table;
}

Table series_table(const BeatRecord& record) {
  Table table = detail_table("series", "The bridged series at 5 Hz", {{"time_s", "s", 1}});
  for (const Variable variable : all_variables) {
    const auto series = series_of(record.beats, variable, record.method.interpolation);
    if (series.empty()) continue;
    table.columns.push_back({name(variable), record.unit(variable)});
    for (std::size_t i = 0; i < series.size(); ++i) {
      if (i == table.rows.size())
        table.rows.push_back({record.beats[0].time_s + static_cast<double>(i) / series_rate_hz});
      table.rows[i].emplace_back(series[i]);
    }
  }
  return table;
}

void warn_of_bridging(const BeatRecord& record, Result& result) {
  for (const Segment& segment : record.segments) {
    const auto beats = between(record.beats, segment.from_s, segment.to_s);
    if (const double percent = bridged_percent(beats);
        percent > 10.0 && segment.duration_s() >= knapp_evans_bands.back().shortest_s) {
      result.warnings.push_back(
          fmt::format("{:.0f} % of \"{}\" from {:.0f} s is bridged, {}", percent, segment.label, segment.from_s,
                      percent > 50.0 ? "so it has no spectra" : "which lowers its high-frequency power"));
    }
  }
}

}  // namespace

Result analyze_beats(const Input& input, const Options& options) {
  const BeatRecord record = find_beats(input, options);
  Result result{
      "Heartbeats of " + input.name, {segments_table(record), beats_table(record)}, record.notes, record.warnings};
  result.notes.push_back(fmt::format("{} beats, of which {} are early", record.beats.size(),
                                     std::ranges::count(record.beats, Rhythm::ectopic, &Beat::rhythm)));
  result.figure = beats_figure(record, input);
  result.figure.title = result.title;
  return result;
}

Result analyze_variability(const Input& input, Options options) {
  OptionReader own(extract_options(options, {"adaptation", "index", "plot_of"}));
  const std::string states = own.text("adaptation");
  const std::string weights = own.text("index");
  const std::string plot_of = own.text("plot_of", "time");
  if (plot_of != "time" && plot_of != "spectra") refuse("plot_of is \"{:.40}\"; choose from time, spectra", plot_of);
  const BeatRecord record = find_beats(input, options);
  Result result{"Heart rate variability of " + input.name, {segments_table(record)}, record.notes, record.warnings};
  warn_of_bridging(record, result);

  const auto spectra = spectra_by_segment(record);
  if (spectra.empty())
    result.warnings.emplace_back("there are no spectra, which need 25 s of mostly regular beats in one segment");
  add_spectral_tables(record, spectra, result);
  add_wigner_tables(record, result);
  result.add(series_table(record));
  if (!states.empty()) {
    learn_adaptation_index(record, states, result);
  } else if (!weights.empty()) {
    apply_adaptation_index(record, weights, result);
  }
  result.figure = plot_of == "spectra" ? spectra_figure(record, spectra) : variability_figure(record, input, result);
  result.figure.title = result.title;
  return result;
}

}  // namespace bioconaid::monitors::heart
