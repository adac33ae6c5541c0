#include "sortie/report/timeline.hpp"

#include <algorithm>
#include <cmath>
#include <cstring>
#include <limits>

#include "sortie/quantities.hpp"
#include "sortie/store/open.hpp"
#include "sortie/store/stored_runs.hpp"

namespace bioconaid::sortie {
namespace {

/// A range of ticks, divided evenly among the points of a timeline.
struct Grid {
  TickRange ticks;
  std::int64_t ticks_per_point;

  [[nodiscard]] std::size_t point(std::int64_t tick) const { return (tick - ticks.from) / ticks_per_point; }
  [[nodiscard]] std::size_t points() const { return point(ticks.to - 1) + 1; }
};

Envelope blank_envelope(const std::string& name, const Grid& grid) {
  const std::vector<float> nothing(grid.points(), std::numeric_limits<float>::quiet_NaN());
  return {name, nothing, nothing};
}

void widen(Envelope& envelope, std::size_t point, float low, float high) {
  if (std::isnan(envelope.low[point]) || low < envelope.low[point]) envelope.low[point] = low;
  if (std::isnan(envelope.high[point]) || high > envelope.high[point]) envelope.high[point] = high;
}

/// Uses the overview for each block that is no longer than a point. Returns the ranges whose ticks must still be read.
std::vector<TickRange> add_overview(Database& database, const Grid& grid, std::vector<Envelope>& series) {
  const std::vector<std::string> columns = packed_columns(database, "overview");
  std::vector<Envelope*> targets;
  for (const std::string& name : columns) {
    const auto found = std::ranges::find(series, name, &Envelope::name);
    targets.push_back(found == series.end() ? nullptr : &*found);
  }

  std::vector<TickRange> left;
  std::int64_t covered = grid.ticks.from;
  std::vector<float> pairs(2 * columns.size());
  Statement row(database,
                "SELECT first_tick, count, data FROM overview WHERE first_tick >= ?1 AND first_tick < ?2"
                " AND count BETWEEN 1 AND ?3 ORDER BY first_tick");
  for (row.with(grid.ticks.from, grid.ticks.to, grid.ticks_per_point); row.next();) {
    const std::int64_t first = row.integer(0);
    const std::int64_t count = row.integer(1);
    const std::string_view bytes = row.blob(2);
    if (first < covered || count > grid.ticks.to - first || bytes.empty()) continue;
    if (bytes.size() != pairs.size() * sizeof(float)) database.damaged("its overview does not fit its columns");
    std::memcpy(pairs.data(), bytes.data(), bytes.size());
    const std::size_t point = grid.point(first + count / 2);
    for (std::size_t i = 0; i < targets.size(); ++i) {
      if (targets[i] != nullptr) widen(*targets[i], point, pairs[2 * i], pairs[2 * i + 1]);
    }
    if (first > covered) left.push_back({covered, first});
    covered = first + count;
  }
  if (covered < grid.ticks.to) left.push_back({covered, grid.ticks.to});

  // Where long and short blocks alternate, one pass over the ticks is faster than many small passes.
  constexpr std::size_t most_passes = 200;
  return left.size() > most_passes ? std::vector{TickRange{left.front().from, left.back().to}} : left;
}

std::vector<Envelope> tick_series(const SortieView& view, const Grid& grid) {
  const std::span<const Quantity> quantities = main_quantities();
  std::vector<Envelope> series;
  for (const Quantity& quantity : quantities) series.push_back(blank_envelope(quantity.name, grid));
  const auto add_tick = [&](const Tick& tick) {
    const std::size_t point = grid.point(tick.index);
    for (std::size_t i = 0; i < quantities.size(); ++i) {
      const auto value = static_cast<float>(quantities[i].of(tick));
      widen(series[i], point, value, value);
    }
  };
  for (const TickRange& range :
       view.what_if ? std::vector{grid.ticks} : add_overview(view.reader.database(), grid, series)) {
    view.play(add_tick, {}, range);
  }
  return series;
}

void add_signal(const Reader& reader, std::size_t signal, const SignalFormat& format, const Grid& grid,
                Envelope& envelope) {
  const Header& header = reader.header();
  const double from_s = header.time_s(grid.ticks.from);
  const double to_s = header.time_s(grid.ticks.to);
  const auto add = [&](double time_s, float low, float high) {
    const std::int64_t tick = tick_at(header, time_s);
    if (tick >= grid.ticks.from && tick < grid.ticks.to) widen(envelope, grid.point(tick), low, high);
  };
  for (const StoredRun& run : find_runs(reader.database(), signal, from_s, to_s)) {
    if (run.from_s >= from_s && run.to_s <= to_s && run.to_s - run.from_s <= header.time_s(grid.ticks_per_point)) {
      add((run.from_s + run.to_s) / 2, run.low, run.high);
      continue;
    }
    const std::vector<float> values = read_run(reader.database(), run, format.channels);
    for (std::size_t sample = 0; sample * format.channels < values.size(); ++sample) {
      const float value = values[sample * format.channels];
      add(run.from_s + static_cast<double>(sample) * run.step_s(values.size() / format.channels), value, value);
    }
  }
}

}  // namespace

const Envelope* Timeline::find(const std::string& name) const {
  const auto found = std::ranges::find(series, name, &Envelope::name);
  return found == series.end() ? nullptr : &*found;
}

Timeline timeline(const SortieView& view, double from_s, double to_s, std::size_t most_points) {
  const Header& header = view.reader.header();
  const TickRange ticks{std::max<std::int64_t>(tick_at(header, from_s), 0),
                        std::min(tick_at(header, to_s) + 1, header.end_tick)};
  if (ticks.from >= ticks.to || most_points == 0) return {};
  const Grid grid{ticks, (ticks.to - ticks.from - 1) / static_cast<std::int64_t>(most_points) + 1};

  Timeline result{.series = tick_series(view, grid)};
  for (std::int64_t tick = ticks.from; tick < ticks.to; tick += grid.ticks_per_point) {
    result.time_s.push_back(header.time_s(tick));
  }
  const std::vector<SignalFormat> signals = view.reader.signals();
  for (std::size_t i = 0; i < signals.size(); ++i) {
    // A source that came back at another rate is a new signal in the file, but the same line on a chart.
    if (result.find(signals[i].name) == nullptr) result.series.push_back(blank_envelope(signals[i].name, grid));
    add_signal(view.reader, i, signals[i], grid, *std::ranges::find(result.series, signals[i].name, &Envelope::name));
  }
  std::erase_if(result.series, [](const Envelope& envelope) {
    return std::ranges::all_of(envelope.low, [](float value) { return std::isnan(value); });
  });
  return result;
}

}  // namespace bioconaid::sortie
