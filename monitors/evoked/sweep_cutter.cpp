#include "monitors/evoked/sweep_cutter.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "lib/dsp/biquad.hpp"
#include "lib/dsp/statistics.hpp"
#include "monitors/messages.hpp"

namespace bioconaid::monitors::evoked {

SweepCutter::SweepCutter(Protocol protocol, OnSweep on_sweep)
    : protocol_(std::move(protocol)), on_sweep_(std::move(on_sweep)) {
  constexpr double latest_event_s = 2;
  constexpr std::size_t max_samples = 20'000'000;
  const std::size_t frames = protocol_.before + protocol_.after + 2 * protocol_.margin +
                             static_cast<std::size_t>(latest_event_s * protocol_.rate_hz);
  if (frames * protocol_.leads.size() > max_samples)
    refuse("a sweep would hold too many samples; use fewer leads or a shorter after_ms");
  capacity_ = static_cast<std::int64_t>(frames);
  ring_uv_.resize(frames * protocol_.leads.size());
}

void SweepCutter::add_stimulus(double time_s, const std::string& label) {
  constexpr std::size_t max_waiting = 4096;
  constexpr std::size_t longest_label = 80;
  if (!protocol_.conditions.empty() && std::ranges::count(protocol_.conditions, label) == 0) return;
  const std::string condition = protocol_.pool ? "all" : label.substr(0, longest_label);
  if (waiting_.size() >= max_waiting || !(std::abs(time_s) < 1e9)) return on_sweep_({time_s, condition, "incomplete"});
  waiting_.emplace(std::llround(time_s * protocol_.rate_hz), condition);
}

void SweepCutter::take(std::span<const double> frame) {
  if (protocol_.marker_channel) watch_marker(frame[*protocol_.marker_channel]);
  std::size_t slot = static_cast<std::size_t>(frames_++ % capacity_) * protocol_.leads.size();
  for (const Lead& lead : protocol_.leads) ring_uv_[slot++] = lead.value_uv(frame);
  const auto needed = static_cast<std::int64_t>(protocol_.after + protocol_.margin);
  while (!waiting_.empty() && waiting_.begin()->first + needed <= frames_) deliver_first();
}

void SweepCutter::finish() {
  while (!waiting_.empty()) deliver_first();
}

void SweepCutter::watch_marker(double value) {
  if (!std::isfinite(value)) return;
  // A BDF status channel keeps the amplifier's state above its 16 trigger lines.
  constexpr double codes = 65536;
  const double code = !std::isnan(protocol_.trigger_level) ? (value >= protocol_.trigger_level ? 1 : 0)
                      : std::abs(value) < codes            ? std::round(value)
                                                : std::round(value) - codes * std::floor(std::round(value) / codes);
  if (std::exchange(last_code_, code) != code && code != 0 && frames_ > 0) {
    add_stimulus(static_cast<double>(frames_) / protocol_.rate_hz, fmt::format("{:g}", code));
  }
}

void SweepCutter::deliver_first() {
  const auto stimulus = waiting_.extract(waiting_.begin());
  Sweep sweep{static_cast<double>(stimulus.key()) / protocol_.rate_hz, stimulus.mapped()};
  for (std::size_t lead = 0; lead < protocol_.leads.size() && sweep.fault.empty(); ++lead) {
    if (const char* fault = cut(lead, stimulus.key(), sweep.leads_uv.emplace_back())) {
      sweep.fault = fault;
      sweep.faulty_lead = protocol_.leads[lead].name;
      sweep.leads_uv.clear();
    }
  }
  on_sweep_(std::move(sweep));
}

const char* SweepCutter::cut(std::size_t lead, std::int64_t stimulus, std::vector<double>& sweep_uv) const {
  const auto at = [&](std::int64_t frame) {
    const bool held = frame >= std::max<std::int64_t>(0, frames_ - capacity_) && frame < frames_;
    return held ? ring_uv_[static_cast<std::size_t>(frame % capacity_) * protocol_.leads.size() + lead] : missing;
  };
  const std::int64_t first = stimulus - static_cast<std::int64_t>(protocol_.before);
  const std::int64_t end = stimulus + static_cast<std::int64_t>(protocol_.after);
  bool flat = true;
  for (std::int64_t frame = first; frame < end; ++frame) {
    if (std::isnan(at(frame))) return "incomplete";
    flat = flat && at(frame) == at(first);
  }
  if (flat) return "flat";

  const auto margin = static_cast<std::int64_t>(protocol_.margin);
  std::int64_t from = first;
  std::int64_t to = end;
  while (from > first - margin && !std::isnan(at(from - 1))) --from;
  while (to < end + margin && !std::isnan(at(to))) ++to;
  std::vector<double> samples;
  for (std::int64_t frame = from; frame < to; ++frame) samples.push_back(at(frame));

  // Replace the stimulus artefact with a straight line first. The filter would spread it over the early peaks.
  const auto blank = static_cast<std::int64_t>(protocol_.blank);
  const std::int64_t right = stimulus + blank;
  const std::int64_t left = std::max(from, stimulus - blank);
  const double left_uv = at(left == stimulus - blank ? left : right);
  for (std::int64_t frame = left; frame < right; ++frame) {
    samples[frame - from] =
        std::lerp(left_uv, at(right), static_cast<double>(frame - left) / static_cast<double>(right - left));
  }
  dsp::filter_both_ways(protocol_.filter, samples);

  sweep_uv.assign(samples.begin() + (first - from), samples.begin() + (end - from));
  const double rest_uv =
      dsp::mean(std::span(sweep_uv).first(protocol_.before > 0 ? protocol_.before : sweep_uv.size()));
  for (double& sample : sweep_uv) {
    sample -= rest_uv;
    if (!(std::abs(sample) <= protocol_.reject_uv)) return "large";
  }
  return nullptr;
}

}  // namespace bioconaid::monitors::evoked
