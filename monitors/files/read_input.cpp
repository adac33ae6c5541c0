#include "monitors/files/read_input.hpp"

#include <algorithm>
#include <cmath>

#include "lib/formats/text.hpp"
#include "lib/text/letter_case.hpp"
#include "monitors/files/sortie_input.hpp"
#include "monitors/marks_file.hpp"
#include "monitors/messages.hpp"
#include "monitors/options.hpp"
#include "sortie/store/reader.hpp"

namespace bioconaid::monitors {
namespace {

std::vector<Mark> to_marks(const std::vector<formats::Annotation>& annotations) {
  std::vector<Mark> marks;
  marks.reserve(annotations.size());
  for (const auto& note : annotations) marks.push_back({note.time_s, note.duration_s, note.text, note.beat});
  return marks;
}

std::vector<Mark> without_beats_and_gaps(std::vector<Mark> marks) {
  std::erase_if(marks, [](const Mark& mark) { return mark.beat || mark.is_gap(); });
  return marks;
}

Input read_signal_file(const std::string& file, const InputRequest& request) {
  formats::Recording recording = formats::read_signals(file, request.signal);
  request.show_notes(recording.notes);
  Input input{.annotations = to_marks(recording.annotations), .start_s = recording.start_s};
  input.marks = without_beats_and_gaps(input.annotations);
  const auto keep = [&input](std::vector<formats::Signal> signals) {
    for (auto& one : signals) input.signals.push_back({one.name, one.unit, one.rate_hz, std::move(one.samples)});
  };
  keep(std::move(recording.signals));

  const std::vector<std::string> columns = recording.other_channels;
  const auto read_columns = [&](const std::vector<std::string>& starts) {
    formats::SignalOptions options = request.signal;
    options.channels.clear();
    for (const std::string& name : columns) {
      if (starts_with_any(name, starts) && std::ranges::count(input.signals, name, &Signal::name) == 0) {
        options.channels.push_back(name);
      }
    }
    if (options.channels.empty() || !std::filesystem::is_regular_file(file)) return std::vector<formats::Signal>{};
    return formats::read_signals(file, options).signals;
  };
  if (request.by == "marks" && request.marks_file.empty() && input.marks.empty()) {
    if (const auto states = read_columns({"label", "class"}); !states.empty()) {
      input.marks = marks_at_changes(states.front().samples, states.front().rate_hz);
    } else if (const auto markers = read_columns({"marker"}); !markers.empty()) {
      input.marks = marks_at_changes(markers.front().samples, markers.front().rate_hz);
      std::erase_if(input.marks, [](const Mark& mark) { return mark.text == "0"; });
    }
  }
  keep(read_columns(request.extra_channels));
  return input;
}

std::vector<Segment> split_input(const Input& input, const InputRequest& request) {
  double from_s = 0;
  double to_s = input.signals.empty() ? HUGE_VAL : 0;
  for (const auto& signal : input.signals) {
    // Without a rate the length is unknown here, as for a list of heartbeat intervals.
    to_s = std::max(to_s, signal.rate_hz > 0 ? static_cast<double>(signal.samples.size()) / signal.rate_hz : HUGE_VAL);
  }
  for (const Mark& note : input.annotations) {
    if (note.is_gap() && note.time_s == 0) from_s = std::max(from_s, note.duration_s);
  }
  std::string by = request.by;
  if (by.empty()) by = !request.marks_file.empty() ? "marks" : !request.profile_file.empty() ? "plateaus" : "";

  std::vector<Segment> segments{{.label = "all", .from_s = from_s, .to_s = to_s, .baseline = true}};
  if (by == "plateaus") {
    if (input.gz.empty()) refuse("{}: G is not known; give it with --profile", input.name);
    segments = by_plateaus(input.gz, from_s, to_s);
    if (segments.empty())
      refuse("{}: G is never steady for 3 s while the signal lasts; split it with --marks", input.name);
  } else if (by == "marks") {
    if (input.marks.empty()) refuse("{}: there are no marks; give them with --marks", input.name);
    segments = by_marks(input.marks, from_s, to_s);
    if (segments.empty())
      refuse("{}: no mark covers any of the signal; their times count from its first sample", input.name);
  }
  for (auto& segment : segments) {
    if (std::isfinite(segment.to_s)) segment.gz = mean_gz(input.gz, segment.from_s, segment.to_s);
  }
  return segments;
}

}  // namespace

std::vector<Mark> read_marks(const std::string& file, ShowNotes show_notes) {
  const std::string ending = lower_case(std::filesystem::path(file).extension().string());
  if (ending.empty() || ending == ".csv" || ending == ".tsv" || ending == ".txt") {
    formats::Notes notes;
    const std::string text = formats::read_text(file, "", &notes);
    show_notes(notes);
    return parse_marks(text, file);
  }
  return without_beats_and_gaps(to_marks(formats::read_signals(file).annotations));
}

Input read_input(const std::string& file, const InputRequest& request) {
  Input input = sortie::is_sortie(file) ? read_sortie_input(file, request) : read_signal_file(file, request);
  input.name = std::filesystem::path(file).filename().string();
  if (!request.marks_file.empty()) input.marks = read_marks(request.marks_file, request.show_notes);
  if (!request.profile_file.empty()) {
    formats::ProfileReader profile = formats::open_profile(request.profile_file, request.profile);
    input.gz.clear();
    while (const auto row = profile.next()) input.gz.push_back({row->time_s, row->gz});
    request.show_notes(profile.notes());
  }
  input.segments = split_input(input, request);
  return input;
}

}  // namespace bioconaid::monitors
