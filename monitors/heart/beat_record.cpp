#include "monitors/heart/beat_record.hpp"

#include <fmt/format.h>

#include <numeric>

#include "lib/dsp/statistics.hpp"
#include "monitors/heart/channels.hpp"
#include "monitors/heart/monitor.hpp"
#include "monitors/messages.hpp"

namespace bioconaid::monitors::heart {
namespace {

void append_beat(std::vector<Beat>& beats, double time_s) {
  if (beats.empty()) return beats.push_back({.time_s = time_s, .rhythm = Rhythm::first});
  beats.push_back({.time_s = time_s, .interval_s = time_s - beats.back().time_s});
}

/// A label is a WFDB mnemonic. A note such as "120.5/80" gives the pressures of the pulse that starts there.
void read_labelled_beats(const Input& input, BeatRecord& record) {
  std::vector<std::string> pressures;
  for (const Mark& mark : input.annotations) {
    if (!mark.beat || mark.text.empty() || (!record.beats.empty() && mark.time_s <= record.beats.back().time_s))
      continue;
    append_beat(record.beats, mark.time_s);
    Beat& beat = record.beats.back();
    if (beat.rhythm == Rhythm::normal && std::string_view("NLRB?").find(mark.text[0]) == std::string_view::npos) {
      beat.rhythm = Rhythm::ectopic;
    }
    if (pressures.size() == 2) {
      beat.systolic = to_number(pressures[0]);
      beat.diastolic = to_number(pressures[1]);
    }
    pressures = split_list(std::string_view(mark.text).substr(1), '/');
  }
  record.notes.emplace_back("the beats are the file's own annotations");
}

/// A list that only ever rises holds the times of the beats.
void read_interval_list(const Signal& list, BeatRecord& record) {
  std::vector<double> intervals = list.samples;
  const bool times = intervals.size() > 1 && std::ranges::is_sorted(intervals) && intervals.back() > 3.0 * intervals[0];
  if (times) {
    std::adjacent_difference(intervals.begin(), intervals.end(), intervals.begin());
    intervals.erase(intervals.begin());
  }
  const double typical = dsp::median(intervals);
  const double second = typical > 10.0 ? 1000.0 : 1.0;
  const auto refuse_list = [&](const std::string& why) {
    refuse("\"{}\" is no list of beat intervals in ms or s: {}. If it is an ECG, give --rate-hz and --ecg", list.name,
           why);
  };
  if (!(typical / second >= 0.2 && typical / second <= 2.5)) refuse_list(fmt::format("its median is {:g}", typical));
  append_beat(record.beats, times ? list.samples[0] / second : 0.0);
  for (const double interval : intervals) {
    if (!(interval / second >= 0.001 && interval / second <= 3600.0)) {
      refuse_list(fmt::format("value {} is {:g}", record.beats.size(), interval));
    }
    append_beat(record.beats, record.beats.back().time_s + interval / second);
  }
  record.notes.push_back(fmt::format("\"{}\" is read as beat {} in {}; if it is an ECG, give --rate-hz and --ecg",
                                     list.name, times ? "times" : "intervals", second == 1.0 ? "s" : "ms"));
}

/// Marks the beats of empty cells as lost. The file reader reports each as a gap, timed as if the rows were samples.
void mark_empty_rows(const Input& input, const Signal& list, BeatRecord& record) {
  const double rows_per_s = list.rate_hz > 0.0 ? list.rate_hz : 1.0;
  for (const Mark& gap : input.annotations) {
    if (!gap.is_gap()) continue;
    const auto end = std::min(std::lround((gap.time_s + gap.duration_s) * rows_per_s), std::ssize(record.beats) - 1);
    for (auto row = std::lround(gap.time_s * rows_per_s); row < end; ++row)
      record.beats.at(row + 1).rhythm = Rhythm::lost;
    if (gap.time_s == 0.0 && record.segments[0].from_s == gap.duration_s) record.segments[0].from_s = 0.0;
  }
}

void detect_beats(const Input& input, const Options& options, BeatRecord& record) {
  const Setup setup = setup_of(input, "heart", options);
  HeartMonitor monitor(setup, true);
  play(input, setup.rate_hz, monitor);
  monitor.finish();
  record.beats = monitor.beats();

  const auto& roles = monitor.roles();
  record.ecg = &input.signals[roles.ecg];
  std::string note = fmt::format("the ECG is \"{}\"", record.ecg->name);
  if (roles.pressure) {
    record.pressure_unit = input.signals[*roles.pressure].unit;
    note += fmt::format(", the pressure \"{}\"", input.signals[*roles.pressure].name);
  }
  if (roles.respiration) {
    record.respiration_unit = input.signals[*roles.respiration].unit;
    note += fmt::format(", respiration \"{}\"", input.signals[*roles.respiration].name);
  }
  record.notes.push_back(note);
  if (record.beats.size() < 2) {
    refuse("no heartbeats are found in \"{}\" at {:g} Hz; check the rate, or choose the ECG with --ecg",
           record.ecg->name, record.ecg->rate_hz);
  }
  if (bridged_percent(record.beats) > 75.0) {
    record.warnings.push_back(
        fmt::format("the beats have no rhythm; if \"{}\" is not the ECG, choose it with --ecg", record.ecg->name));
  }
  const double covered_s = record.beats.back().time_s - record.beats.front().time_s;
  if (covered_s < monitor.time_s() - 10.0) {
    record.warnings.push_back(fmt::format("beats are found only from {:.1f} to {:.1f} s of {:.1f} s",
                                          record.beats.front().time_s, record.beats.back().time_s, monitor.time_s()));
  }
}

}  // namespace

const Signal* find_interval_list(const Input& input, const Options& options) {
  if (options.contains("ecg")) return nullptr;
  const auto is_ecg = [](const Signal& signal) {
    return signal.rate_hz >= 50.0 && name_has_word(signal.name, {"ecg", "ekg"});
  };
  if (std::ranges::any_of(input.signals, is_ecg)) return nullptr;
  for (const Signal& signal : input.signals) {
    if (name_has_word(signal.name, {"rr", "rri", "nn", "ibi", "interval"})) return &signal;
  }
  if (input.signals.size() != 1) return nullptr;
  const Signal& only = input.signals[0];
  return only.rate_hz <= 0.0 && !name_has_word(only.name, {"ecg", "ekg"}) ? &only : nullptr;
}

std::string BeatRecord::unit(Variable variable) const {
  if (variable == Variable::interval) return "ms";
  if (variable == Variable::heart_rate) return "bpm";
  return variable == Variable::respiration ? respiration_unit : pressure_unit;
}

bool BeatRecord::has(Variable variable) const {
  return std::ranges::any_of(beats, [&](const Beat& beat) { return std::isfinite(value_of(beat, variable)); });
}

BeatRecord find_beats(const Input& input, const Options& options) {
  OptionReader reader(options);
  BeatRecord record{.segments = input.segments, .method = read_method(reader)};
  const Signal* list = find_interval_list(input, options);
  if (list == nullptr && !input.signals.empty()) {
    detect_beats(input, options, record);
    return record;
  }

  if (list != nullptr) {
    read_interval_list(*list, record);
    mark_empty_rows(input, *list, record);
  } else {
    read_labelled_beats(input, record);
  }
  if (record.beats.size() < 2) refuse("it holds no ECG, beat intervals or beat annotations");
  screen_intervals(record.beats, record.method.ectopic_percent);

  const double end_s = std::nextafter(record.beats.back().time_s, HUGE_VAL);
  if (end_s > 30 * 86'400.0) refuse("its beats span more than 30 days; check the rate");
  // A list's own rate, if it claims one, says nothing of how long it lasts.
  if (record.segments.size() == 1 && record.segments[0].label == "all") record.segments[0].to_s = end_s;
  std::erase_if(record.segments, [&](const Segment& segment) { return segment.from_s >= end_s; });
  for (Segment& segment : record.segments) segment.to_s = std::min(segment.to_s, end_s);
  if (record.segments.empty()) refuse("the beats end before the first mark or plateau");
  return record;
}

}  // namespace bioconaid::monitors::heart
