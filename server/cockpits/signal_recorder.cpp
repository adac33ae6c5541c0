#include "server/cockpits/signal_recorder.hpp"

#include <algorithm>
#include <utility>

namespace bioconaid::server {
namespace {

/// Times of arrival vary by this much, so a smaller difference is neither a gap nor a change of pace.
constexpr double arrival_jitter_s = 0.1;
/// The longest stall of frames that is waited for, and the longest standstill whose samples are kept.
constexpr double longest_stall_s = 10.0;

}  // namespace

void SignalRecorder::add(Instant arrival, std::span<const Samples> signals, std::uint64_t lost) {
  const auto recorder = flight_.recorder();
  if (!recorder) return;
  const std::lock_guard lock(mutex_);
  for (const auto& [format, values] : signals) {
    recorder->skip_samples(lost);
    if (values.empty()) continue;
    auto signal = std::ranges::find(signals_, format, &Signal::format);
    if (signal == signals_.end())
      signal = signals_.insert(signal, {.format = format, .sortie_number = flight_.sortie_number()});
    const double values_per_s = format.rate_hz * static_cast<double>(format.channels);
    signal->chunks.push_back({arrival, static_cast<double>(values.size()) / values_per_s, values.size()});
    signal->values.insert(signal->values.end(), values.begin(), values.end());
    if (static_cast<double>(signal->values.size()) > 1.5 * longest_stall_s * values_per_s) flush(*signal, std::nullopt);
  }
}

void SignalRecorder::flush(Instant now) {
  const std::lock_guard lock(mutex_);
  for (Signal& signal : signals_) flush(signal, now);
}

void SignalRecorder::flush_all() {
  const std::lock_guard lock(mutex_);
  for (Signal& signal : signals_) flush(signal, std::nullopt);
}

/// Samples that arrive in a burst were taken one after another, so each chunk ends no later than the next begins. What
/// is then left between two chunks is a true gap.
void SignalRecorder::date_chunks(Signal& signal) const {
  std::deque<Chunk>& chunks = signal.chunks;
  double total_s = 0.0;
  for (const Chunk& chunk : chunks) total_s += chunk.duration_s;
  // A sensor that runs fast brings more than fits into the time that has passed.
  const double passed_s = seconds_between(signal.placed_until.value_or(flight_.opened()), chunks.back().end);
  signal.played_back = passed_s < 0.5 * total_s && total_s > 0.5;
  const double scale = signal.placed_until || signal.played_back ? std::clamp(passed_s / total_s, 0.0, 1.0) : 1.0;
  for (std::size_t i = chunks.size(); i-- > 0;) {
    const Instant start = chunks[i].end - duration_of(scale * chunks[i].duration_s);
    if (i > 0) chunks[i - 1].end = std::min(chunks[i - 1].end, start);
    const std::optional<Instant> before = i > 0 ? chunks[i - 1].end : signal.placed_until;
    chunks[i].after_gap = !before || seconds_between(*before, start) > arrival_jitter_s;
  }
}

void SignalRecorder::flush(Signal& signal, std::optional<Instant> now) {
  const auto recorder = flight_.recorder();
  if (signal.chunks.empty() || !recorder) return;
  if (std::exchange(signal.sortie_number, flight_.sortie_number()) != flight_.sortie_number()) {
    signal.placed_until.reset();
    signal.next_s = signal.standing_s = signal.flown_s = 0.0;
  }
  // The rest of a burst may still be on its way.
  const Instant newest_arrival = signal.chunks.back().end;
  const bool settled = !now || seconds_between(newest_arrival, *now) > arrival_jitter_s;
  date_chunks(signal);

  constexpr double run_s = 0.25;
  std::size_t placed = 0;
  while (!signal.chunks.empty()) {
    Chunk run = signal.chunks.front();
    auto next = signal.chunks.begin() + 1;
    for (; next != signal.chunks.end() && !next->after_gap && run.duration_s < run_s; ++next) {
      run = {next->end, run.duration_s + next->duration_s, run.values + next->values, run.after_gap};
    }
    if (!settled && !signal.played_back && seconds_between(run.end, newest_arrival) < arrival_jitter_s) break;
    const auto end_s =
        flight_.flown_s(run.end, !now || signal.played_back || seconds_between(run.end, *now) > longest_stall_s);
    if (!end_s) break;
    const double from_s = flight_.flown_s(run.end - duration_of(run.duration_s), true).value_or(0.0);
    place(signal, run, std::span(signal.values).subspan(placed, run.values), from_s, *end_s, *recorder);
    placed += run.values;
    signal.chunks.erase(signal.chunks.begin(), next);
  }
  signal.values.erase(signal.values.begin(), signal.values.begin() + static_cast<std::ptrdiff_t>(placed));
}

/// `from_s` and `end_s` are the time flown at the run's start and end, as far as times of arrival can tell.
void SignalRecorder::place(Signal& signal, const Chunk& run, std::span<const double> values, double from_s,
                           double end_s, sortie::Recorder& recorder) {
  const bool was_left_out = signal.standing_s > longest_stall_s;
  signal.placed_until = run.end;
  signal.standing_s = std::exchange(signal.flown_s, end_s) == end_s ? signal.standing_s + run.duration_s : 0.0;
  if (end_s <= 0.0) signal.standing_s = 2 * longest_stall_s;  // The flight has not begun.
  if (signal.played_back && end_s > 0.0) signal.standing_s = 0.0;
  if (signal.standing_s > longest_stall_s) return recorder.skip_samples(values.size() / signal.format.channels);

  // Readers know a gap by a step in time of more than one sample.
  const double shortest_gap_s = signal.next_s > 0.0 ? 2.0 / signal.format.rate_hz : 0.0;
  from_s = run.after_gap || was_left_out ? std::max(from_s, signal.next_s + shortest_gap_s) : signal.next_s;
  signal.next_s = from_s + run.duration_s;
  if (!signal.played_back)
    signal.next_s = std::max(from_s, std::clamp(signal.next_s, end_s - arrival_jitter_s, end_s + arrival_jitter_s));
  recorder.add_samples(signal.format, from_s, values, signal.next_s);
}

}  // namespace bioconaid::server
