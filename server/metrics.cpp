#include "server/metrics.hpp"

#include <prometheus/metric_family.h>
#include <prometheus/text_serializer.h>

#include <limits>

#include "server/cockpits/registry.hpp"

namespace bioconaid::server {
namespace {

using prometheus::MetricFamily;
using prometheus::MetricType;

MetricFamily family(const std::string& name, const char* help, MetricType type) {
  return {"bioconaid_" + name, help, type, {prometheus::ClientMetric{}}};
}

MetricFamily counter(const std::string& name, const char* help, std::uint64_t count) {
  MetricFamily result = family(name + "_total", help, MetricType::Counter);
  result.metric[0].counter.value = static_cast<double>(count);
  return result;
}

MetricFamily gauge(const std::string& name, const char* help, std::size_t count) {
  MetricFamily result = family(name, help, MetricType::Gauge);
  result.metric[0].gauge.value = static_cast<double>(count);
  return result;
}

/// One metric for each input fault, with its name as a label.
MetricFamily by_fault(MetricFamily result, const decltype(Counts::input_faults)& counts) {
  result.metric.resize(counts.size());
  for (std::size_t number = 0; number < counts.size(); ++number) {
    prometheus::ClientMetric& metric = result.metric[number];
    metric.label = {{"fault", std::string(name(static_cast<models::InputFault>(number)))}};
    metric.counter.value = metric.gauge.value = static_cast<double>(counts.at(number));
  }
  return result;
}

MetricFamily histogram(const std::string& name, const char* help, const Histogram& durations) {
  MetricFamily result = family(name + "_seconds", help, MetricType::Histogram);
  auto& out = result.metric[0].histogram;
  for (std::size_t i = 0; i <= Histogram::bounds_s.size(); ++i) {
    out.sample_count += durations.count(i);
    const bool last = i == Histogram::bounds_s.size();
    out.bucket.push_back(
        {out.sample_count, last ? std::numeric_limits<double>::infinity() : Histogram::bounds_s.at(i)});
  }
  out.sample_sum = durations.sum_s();
  return result;
}

}  // namespace

std::string metrics_text(CockpitRegistry& registry) {
  const RegistryTotals totals = registry.totals();
  const Telemetry& telemetry = registry.telemetry();
  std::size_t stale = 0;
  std::size_t not_recording = 0;
  std::size_t low_on_disk = 0;
  decltype(Counts::input_faults) faulty{};
  const auto cockpits = registry.all();
  for (const auto& cockpit : cockpits) {
    const LoopState state = cockpit->flight.state(registry.now());
    if (state.answer.reply.status == models::Status::stale_input) ++stale;
    if (!state.recording_failure.empty()) ++not_recording;
    if (state.disk_left_mb) ++low_on_disk;
    state.answer.reply.faults.for_each([&](auto fault) { ++faulty.at(static_cast<std::size_t>(fault)); });
  }
  return prometheus::TextSerializer().Serialize({
      gauge("cockpits", "Cockpits open.", cockpits.size()),
      gauge("cockpits_limit", "Cockpits beyond which more are refused.", registry.rules().max_cockpits),
      gauge("cockpits_stale", "Cockpits whose frames have stopped.", stale),
      gauge("cockpits_not_recording", "Cockpits whose sortie is not reaching the disk.", not_recording),
      gauge("cockpits_low_on_disk", "Cockpits that record to a disk with little room left.", low_on_disk),
      by_fault(gauge("cockpits_with_input_fault", "Cockpits that have this fault now.", 0), faulty),
      by_fault(counter("input_faults", "Times that this fault began.", 0), totals.counts.input_faults),
      gauge("watchers", "Streams that watch a cockpit.", telemetry.watchers),
      histogram("tick_lateness", "How long after its deadline the tick thread woke.", telemetry.tick_lateness),
      histogram("frame_latency", "From a parsed frame to its command, inside the server.", telemetry.frame_latency),
      counter("cockpits_opened", "Cockpits opened.", totals.cockpits_opened),
      counter("cockpits_refused", "Cockpits refused because the server was full.", totals.cockpits_refused),
      counter("cockpits_reaped", "Cockpits closed because they were abandoned.", totals.cockpits_reaped),
      counter("frames", "Frames accepted.", totals.counts.frames),
      counter("frames_refused", "Frames refused.", totals.counts.frames_refused),
      counter("ticks", "Ticks run.", totals.counts.ticks),
      counter("tick_slips", "Wall-clock ticks skipped.", totals.counts.slips),
      counter("stale_inputs", "Breaks in a cockpit's frames, counted when they resume.", totals.counts.stale_inputs),
      counter("time_jumps", "Jumps of a host's clock.", totals.counts.time_jumps),
      counter("emg_samples_dropped", "Streamed EMG samples that found the queue full.", telemetry.emg_samples_dropped),
      counter("monitor_samples_dropped", "Monitors' samples that found the queue full.",
              telemetry.monitor_samples_dropped),
      counter("watch_updates_dropped", "Updates that slow watchers missed.", telemetry.watch_updates_dropped),
      counter("recording_ticks_dropped", "Ticks that did not reach a sortie.", totals.unrecorded.ticks),
      counter("recording_samples_dropped", "Samples that did not reach a sortie.", totals.unrecorded.samples),
  });
}

}  // namespace bioconaid::server
