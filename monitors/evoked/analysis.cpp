#include "monitors/evoked/analysis.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "monitors/evoked/average.hpp"
#include "monitors/evoked/figures.hpp"
#include "monitors/evoked/run_sheet.hpp"
#include "monitors/evoked/sweep_cutter.hpp"
#include "monitors/evoked/tables.hpp"
#include "monitors/messages.hpp"

namespace bioconaid::monitors::evoked {
namespace {

using Sweeps = std::span<const Sweep* const>;

std::vector<Sweep> collect_sweeps(const Input& input, Playback& playback, Protocol protocol, Result& result) {
  std::vector<Mark> stimuli = input.annotations;
  std::erase_if(stimuli, std::mem_fn(&Mark::is_gap));
  std::ranges::stable_sort(stimuli, {}, &Mark::time_s);
  if (protocol.marker_channel) {
    stimuli.clear();
    result.notes.push_back("the stimuli are those of " + playback.setup().channels[*protocol.marker_channel].name);
  }

  constexpr std::size_t max_conditions = 32;
  std::set<std::string> conditions;
  std::vector<Sweep> sweeps;
  SweepCutter cutter(std::move(protocol), [&](Sweep sweep) {
    if (conditions.insert(sweep.condition); conditions.size() > max_conditions) {
      refuse(
          "{}: there are over {} kinds of stimulus; choose with --conditions, join them with --pool, or "
          "give --trigger-level for an analog trigger",
          input.name, max_conditions);
    }
    sweeps.push_back(std::move(sweep));
  });
  auto next = stimuli.begin();
  for (std::size_t index = 0; index <= playback.size(); ++index) {
    for (; next != stimuli.end() && playback.index_at(next->time_s) <= index; ++next)
      cutter.add_stimulus(next->time_s, next->text);
    if (index < playback.size()) cutter.take(playback.frame(index));
  }
  cutter.finish();

  if (sweeps.empty()) {
    refuse(
        "{}: there are no stimuli; see --marker, --stimuli and --conditions, or --trials-ms for a trial in each column",
        input.name);
  }
  if (std::ranges::count(sweeps, "", &Sweep::fault) == 0) {
    const Sweep& middle = sweeps[sweeps.size() / 2];
    refuse("{}: all {} sweeps are rejected; at {:.1f} s, {} is \"{}\". See {}", input.name, sweeps.size(),
           middle.time_s, middle.faulty_lead, middle.fault,
           middle.fault == "incomplete" ? "--before-ms and --after-ms" : "--leads and --reject-uv");
  }
  return sweeps;
}

std::vector<Segment> split_at_event(const Input& input, double given_s) {
  const auto sheet = input.metadata.find("first_motion_s");
  const bool whole = input.segments.size() == 1;
  const double event_s =
      std::isnan(given_s) && whole && sheet != input.metadata.end() ? to_number(sheet->second) : given_s;
  if (std::isnan(event_s)) return input.segments;
  const Segment& all = input.segments.front();
  if (!whole) refuse("--event-s cannot go with another way to split");
  if (event_s <= all.from_s || event_s >= all.to_s) {
    refuse("{}: the event at {:g} s is outside the recording, {:g} to {:g} s", input.name, event_s, all.from_s,
           all.to_s);
  }
  return {{"before", all.from_s, event_s, mean_gz(input.gz, all.from_s, event_s), true},
          {"after", event_s, all.to_s, mean_gz(input.gz, event_s, all.to_s)}};
}

Average average_of(Sweeps sweeps, std::size_t lead) {
  Average average;
  for (const Sweep* sweep : sweeps) average.add(sweep->leads_uv[lead]);
  return average;
}

/// Forms the averages of one segment and condition at a time.
struct Averager {
  const Protocol& protocol;
  std::span<const Sweep> sweeps;
  Segment baseline;
  std::vector<Wave> superaverages;
  std::vector<Wave> series;
  Table counts{
      "segments",
      "Sweeps",
      {{"segment"}, {"condition"}, {"from_s", "s", 1}, {"to_s", "s", 1}, {"gz", "G", 2}, {"sweeps"}, {"rejected"}}};
  Table sweep_table = detail_table(
      "sweeps", "Every sweep's fault, or its matched filter's gain and shift",
      {{"time_s", "s"}, {"condition"}, {"lead"}, {"fault"}, {"matched_gain"}, {"shift_ms", "ms"}, {"correlation"}});

  [[nodiscard]] std::vector<const Sweep*> within(const Segment& segment, const std::string& condition,
                                                 bool clean = true) const {
    std::vector<const Sweep*> found;
    for (const Sweep& sweep : sweeps) {
      if (segment.holds(sweep.time_s) && sweep.condition == condition && sweep.fault.empty() == clean)
        found.push_back(&sweep);
    }
    return found;
  }

  /// The compared sweeps are left out of the template. Otherwise their own noise would match it at zero shift.
  [[nodiscard]] Wave wave_of(const Segment& segment, Sweeps some, std::size_t lead, const Average* pattern) const {
    const Average average = average_of(some, lead);
    double time_s = 0;
    for (const Sweep* sweep : some) time_s += sweep->time_s / static_cast<double>(some.size());
    Wave wave{segment.label,     some.front()->condition, protocol.leads[lead].name, 0, time_s, some.size(),
              average.mean_uv(), average.deviation_uv(),  average.error_uv()};
    if (pattern == nullptr || pattern->count() == 0) return wave;
    const bool inside = baseline.holds(some.front()->time_s) && baseline.holds(some.back()->time_s);
    wave.shift = compare(wave.mean_uv, pattern->mean_without(wave.mean_uv, inside ? some.size() : 0), protocol);
    return wave;
  }

  void add(const Segment& segment, const std::string& condition, bool combined) {
    const std::vector<const Sweep*> clean = within(segment, condition);
    counts.rows.push_back({segment.label, condition, segment.from_s, segment.to_s, segment.gz, clean.size(),
                           within(segment, condition, false).size()});
    for (std::size_t lead = 0; lead < protocol.leads.size() && !clean.empty(); ++lead) {
      const Average pattern = average_of(within(baseline, condition), lead);
      const bool is_template = segment.from_s == baseline.from_s && segment.to_s == baseline.to_s;
      superaverages.push_back(wave_of(segment, clean, lead, combined || is_template ? nullptr : &pattern));
      if (combined) continue;
      for (std::size_t first = 0; first + protocol.sweeps <= clean.size(); first += protocol.sweeps) {
        series.push_back(wave_of(segment, Sweeps(clean).subspan(first, protocol.sweeps), lead, &pattern));
        series.back().ordinal = first / protocol.sweeps + 1;
      }
      for (const Sweep* const& sweep : clean) {
        const Shift shift = wave_of(segment, {&sweep, 1}, lead, &pattern).shift;
        sweep_table.rows.push_back({sweep->time_s, condition, protocol.leads[lead].name, "", shift.matched_gain,
                                    shift.shift_ms, shift.correlation});
      }
    }
  }

  void add_rejected() {
    for (const Sweep& sweep : sweeps) {
      if (!sweep.fault.empty())
        sweep_table.rows.push_back(
            {sweep.time_s, sweep.condition, sweep.faulty_lead, sweep.fault, missing, missing, missing});
    }
    std::ranges::stable_sort(sweep_table.rows, {},
                             [](const std::vector<Cell>& row) { return std::get<double>(row.front().value); });
  }
};

/// By default, subtracts the first of two conditions from the second, or else the first of two segments.
void add_differences(Averager& averager, const std::string& given, const std::set<std::string>& conditions,
                     std::span<const Segment> segments) {
  std::vector<std::string> names = split_list(given);
  if (given.empty() && conditions.size() == 2) {
    names = {*conditions.rbegin(), *conditions.begin()};
  } else if (given.empty() && segments.size() == 2 && segments[0].label != segments[1].label) {
    names = {segments[1].label, segments[0].label};
  }
  const std::size_t before = averager.superaverages.size();
  if (names.size() == 2) {
    for (std::vector<Wave>* waves : {&averager.superaverages, &averager.series}) {
      const std::vector<Wave> found = differences(*waves, names[0], names[1]);
      waves->insert(waves->end(), found.begin(), found.end());
    }
  }
  if (!given.empty() && averager.superaverages.size() == before) {
    refuse("difference is \"{}\"; expected A,B, both being leads, segments, or conditions ({})", given,
           fmt::join(conditions, ", "));
  }
}

}  // namespace

Findings analyze(const Input& input, const Options& options) {
  Findings findings;
  Result& result = findings.result;
  Playback playback(input, options, result.notes);
  OptionReader reader(options);
  Protocol protocol = Protocol::read(playback.setup(), reader);
  const std::vector<Segment> segments = split_at_event(input, reader.number("event_s", missing, 0, 1e9));
  const std::string difference = reader.text("difference");
  reader.finish();

  const std::vector<Sweep> sweeps = collect_sweeps(input, playback, protocol, result);
  std::set<std::string> conditions;
  for (const Sweep& sweep : sweeps) conditions.insert(sweep.condition);
  const auto clean = static_cast<std::size_t>(std::ranges::count(sweeps, "", &Sweep::fault));
  if (2 * clean < sweeps.size())
    result.warnings.push_back(fmt::format("only {} of {} sweeps are clean; see --csv=sweeps", clean, sweeps.size()));
  if (!options.contains("sweeps")) {
    constexpr std::size_t fewest_averages = 4;
    protocol.sweeps =
        std::clamp<std::size_t>(clean / conditions.size() / segments.size() / fewest_averages, 1, protocol.sweeps);
  }

  const Segment* const baseline = baseline_of(segments);
  Averager averager{protocol, sweeps, baseline != nullptr ? *baseline : segments.front()};
  for (const Segment& segment : segments) {
    for (const std::string& condition : conditions) averager.add(segment, condition, false);
  }
  if (segments.size() > 1) {
    result.notes.push_back(fmt::format("the template is the superaverage of \"{}\", from {:.1f} s",
                                       averager.baseline.label, averager.baseline.from_s));
    const Segment all{"all", 0, static_cast<double>(playback.size()) / protocol.rate_hz};
    for (const std::string& condition : conditions) averager.add(all, condition, true);
  }
  averager.add_rejected();
  if (averager.series.empty())
    result.warnings.push_back(
        fmt::format("no segment has the {} clean sweeps of one average; see --sweeps", protocol.sweeps));
  findings.shift_figure = draw_shifts(input, segments, averager.series);
  add_differences(averager, difference, conditions, segments);

  result.title =
      fmt::format("Evoked potentials of {}: {:.0f} to {:.0f} ms, {}; {} sweeps an average", input.name,
                  protocol.time_ms(0), protocol.time_ms(static_cast<double>(protocol.before + protocol.after - 1)),
                  protocol.filter_text, protocol.sweeps);
  add_run_sheet(input.metadata, result);
  result.add(std::move(averager.counts));
  add_superaverage_tables(averager.superaverages, protocol, result);
  add_series_tables(averager.superaverages, averager.series, protocol, result);
  result.add(std::move(averager.sweep_table));
  result.figure = draw_waves(input, averager.superaverages, protocol);
  return findings;
}

}  // namespace bioconaid::monitors::evoked
