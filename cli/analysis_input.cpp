#include "cli/analysis_input.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <stdexcept>

#include "cli/file_flags.hpp"
#include "monitors/marks_file.hpp"
#include "monitors/monitor.hpp"
#include "recording/text.hpp"
#include "sortie/reader.hpp"

namespace bioconaid::cli {
namespace {

using monitors::Input;
using monitors::Mark;

std::vector<Mark> to_marks(const std::vector<recording::Annotation>& annotations) {
  std::vector<Mark> marks;
  for (const auto& note : annotations) marks.push_back({note.time_s, note.duration_s, note.text, note.beat});
  return marks;
}

std::vector<Mark> without_beats_and_gaps(std::vector<Mark> marks) {
  std::erase_if(marks, [](const Mark& mark) { return mark.beat || mark.text == "gap"; });
  return marks;
}

Input read_signal_file(const std::string& file, const InputRequest& request) {
  recording::Recording recording = recording::read_signals(file, request.signal);
  print_notes(recording.notes);
  Input input{.annotations = to_marks(recording.annotations), .start_s = recording.start_s};
  input.marks = without_beats_and_gaps(input.annotations);
  const auto keep = [&input](std::vector<recording::Signal>& signals) {
    for (auto& one : signals) input.signals.push_back({one.name, one.unit, one.rate_hz, std::move(one.samples)});
  };
  keep(recording.signals);

  recording::SignalOptions extras = request.signal;
  extras.channels.clear();
  for (const std::string& name : recording.other_channels) {
    const auto is_start = [&](const std::string& extra) {
      return monitors::lower_case(name).starts_with(monitors::lower_case(extra));
    };
    if (std::ranges::any_of(request.extra_channels, is_start) &&
        std::ranges::count(input.signals, name, &monitors::Signal::name) == 0) {
      extras.channels.push_back(name);
    }
  }
  if (!extras.channels.empty() && std::filesystem::is_regular_file(file)) {
    recording = recording::read_signals(file, extras);
    keep(recording.signals);
  }
  return input;
}

/// Sample 0 is at the sortie's time 0; where the stream was silent, the nearest value is held and marked as a gap.
monitors::Signal read_sortie_channel(const sortie::Reader& reader, std::size_t place, std::size_t channel,
                                     const sortie::SignalFormat& format, std::vector<Mark>& gaps) {
  monitors::Signal signal{.unit = format.unit, .rate_hz = format.rate_hz};
  std::vector<double>& samples = signal.samples;
  reader.read_samples(place, [&](double time_s, std::span<const float> values) {
    const double end_s = static_cast<double>(samples.size()) / format.rate_hz;
    const double first = std::round(time_s * format.rate_hz);
    if (!(first < 1e9)) throw std::invalid_argument(fmt::format("{} is too long to analyse at once", format.name));
    if (first > static_cast<double>(samples.size()) && values.size() > channel) {
      gaps.push_back({end_s, time_s - end_s, "gap"});
      const double held = !samples.empty() ? samples.back() : std::isfinite(values[channel]) ? values[channel] : 0.0;
      samples.resize(static_cast<std::size_t>(first), held);
    }
    for (std::size_t index = channel; index < values.size(); index += format.channels) {
      samples.push_back(std::isfinite(values[index]) ? values[index] : samples.empty() ? 0.0 : samples.back());
    }
  });
  return signal;
}

Input read_sortie(const std::string& file, const InputRequest& request) {
  const sortie::Reader reader(file);
  const sortie::Header& header = reader.header();
  Input input{.metadata = header.metadata};

  struct Stored {
    std::string name;
    std::size_t place;
    std::size_t channel;
  };
  const std::vector<sortie::SignalFormat> formats = reader.signals();
  const std::string prefix = monitors::signal_name(request.kind, "");
  std::vector<Stored> own;
  std::vector<Stored> all;
  std::vector<std::string> names;
  for (std::size_t place = 0; place < formats.size(); ++place) {
    const auto& format = formats[place];
    for (std::size_t channel = 0; channel < format.channels; ++channel) {
      names.push_back(format.channels == 1 ? format.name : fmt::format("{}/{}", format.name, channel + 1));
      all.push_back({names.back(), place, channel});
      if (names.back().starts_with(prefix)) own.push_back({names.back().substr(prefix.size()), place, channel});
    }
  }
  const auto refuse = [&](const std::string& what) {
    return std::invalid_argument(
        fmt::format("{}: the sortie has no {}; {}", file, what,
                    names.empty() ? "it recorded no signals"
                                  : fmt::format("choose with --channel from {}", fmt::join(names, ", "))));
  };
  std::vector<Stored> chosen = request.signal.channels.empty() ? own : std::vector<Stored>{};
  for (const std::string& name : request.signal.channels) {
    const double number = monitors::to_number(name);
    if (const auto mine = std::ranges::find(own, name, &Stored::name); mine != own.end()) {
      chosen.push_back(*mine);
    } else if (const auto other = std::ranges::find(all, name, &Stored::name); other != all.end()) {
      chosen.push_back(*other);
    } else if (number >= 1 && number <= static_cast<double>(own.size())) {
      chosen.push_back(own[static_cast<std::size_t>(number) - 1]);
    } else {
      throw refuse("signal \"" + name + '"');
    }
  }
  if (chosen.empty()) throw refuse(request.kind + " signal");
  for (const Stored& stored : own) {
    if (std::ranges::count(request.extra_channels, monitors::lower_case(stored.name)) != 0 &&
        std::ranges::count(chosen, stored.name, &Stored::name) == 0) {
      chosen.push_back(stored);
    }
  }
  for (const Stored& stored : chosen) {
    std::vector<Mark> gaps;
    input.signals.push_back(read_sortie_channel(reader, stored.place, stored.channel, formats[stored.place], gaps));
    input.signals.back().name = stored.name;
    if (input.signals.size() == 1) input.annotations = gaps;
  }

  for (const auto& action : reader.actions()) {
    const Mark mark{header.time_s(action.tick), 0, action.text};
    if (action.kind == sortie::kinds::mark) input.marks.push_back(mark);
    if (action.kind == sortie::kinds::strain) input.strains.push_back(mark);
  }
  reader.play([&](const sortie::Tick& tick) { input.gz.push_back({header.time_s(tick.index), tick.signals.gz}); });
  return input;
}

std::vector<Mark> read_marks(const std::string& file) {
  const std::string ending = monitors::lower_case(std::filesystem::path(file).extension().string());
  if (ending.empty() || ending == ".csv" || ending == ".tsv" || ending == ".txt") {
    return monitors::parse_marks(recording::read_text(file), file);
  }
  return without_beats_and_gaps(to_marks(recording::read_signals(file).annotations));
}

std::vector<monitors::Segment> split_input(const Input& input, const InputRequest& request) {
  double from_s = 0;
  double to_s = 0;
  for (const auto& signal : input.signals) {
    // Without a rate the length is unknown here, as for a list of heartbeat intervals.
    to_s = std::max(to_s, signal.rate_hz > 0 ? static_cast<double>(signal.samples.size()) / signal.rate_hz : HUGE_VAL);
  }
  for (const Mark& note : input.annotations) {
    if (note.text == "gap" && note.time_s == 0) from_s = note.duration_s;
    if (input.signals.empty()) to_s = HUGE_VAL;
  }
  std::string by = request.by;
  if (by.empty()) by = !request.marks_file.empty() ? "marks" : !request.profile_file.empty() ? "plateaus" : "";

  std::vector<monitors::Segment> segments{{.label = "all", .from_s = from_s, .to_s = to_s, .baseline = true}};
  const auto refuse = [&](const char* why) { return std::invalid_argument(input.name + ": " + why); };
  if (by == "plateaus") {
    if (input.gz.empty()) throw refuse("G is not known; give it with --profile");
    segments = monitors::by_plateaus(input.gz, from_s, to_s);
    if (segments.empty()) throw refuse("G is never steady for 3 s while the signal lasts; split it with --marks");
  } else if (by == "marks") {
    if (input.marks.empty()) throw refuse("there are no marks; give them with --marks");
    segments = monitors::by_marks(input.marks, from_s, to_s);
    if (segments.empty()) throw refuse("no mark covers any of the signal; their times count from its first sample");
  }
  for (auto& segment : segments) {
    if (std::isfinite(segment.to_s)) segment.gz = monitors::mean_gz(input.gz, segment.from_s, segment.to_s);
  }
  return segments;
}

}  // namespace

Input read_input(const std::string& file, const InputRequest& request) {
  Input input = sortie::is_sortie(file) ? read_sortie(file, request) : read_signal_file(file, request);
  input.name = std::filesystem::path(file).filename().string();
  if (!request.marks_file.empty()) input.marks = read_marks(request.marks_file);
  if (!request.profile_file.empty()) {
    recording::ProfileReader profile = recording::open_profile(request.profile_file, request.profile);
    input.gz.clear();
    while (const auto row = profile.next()) input.gz.push_back({row->time_s, row->gz});
    print_notes(profile.notes());
  }
  input.segments = split_input(input, request);
  return input;
}

}  // namespace bioconaid::cli
