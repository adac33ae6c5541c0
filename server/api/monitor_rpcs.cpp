#include "server/api/rpcs.hpp"

#include <cmath>

#include "monitors/evoked/run_sheet.hpp"
#include "server/api/cockpit_access.hpp"
#include "server/api/cockpit_messages.hpp"
#include "server/api/streams.hpp"
#include "server/cockpits/refusal.hpp"

namespace bioconaid::server {
namespace {

monitors::Setup setup_of(const v1::MonitorSetup& message) {
  monitors::Setup setup{message.kind(), message.rate_hz(), {}, {message.options().begin(), message.options().end()}};
  for (const v1::MonitorChannel& channel : message.channels()) {
    setup.channels.push_back(
        {checked_text("setup.channels.name", channel.name()), checked_text("setup.channels.unit", channel.unit())});
  }
  return setup;
}

void write_panel(const std::string& kind, const MonitorPanel& panel, v1::MonitorPanel& message) {
  const monitors::Summary& summary = panel.summary;
  message.set_kind(kind);
  message.set_status(summary.status);
  message.set_warning(summary.warning);
  message.set_x_label(summary.x_label);
  message.set_y_label(summary.y_label);
  message.set_samples_processed(panel.samples_processed);
  message.set_samples_dropped(panel.samples_dropped);
  for (const monitors::Reading& reading : summary.readings) {
    v1::MonitorReading& out = *message.add_readings();
    out.set_label(reading.label);
    if (std::isfinite(reading.value)) out.set_value(reading.value);
    out.set_unit(reading.unit);
    out.set_decimals(reading.decimals);
  }
  for (const plot::Series& trace : summary.traces) {
    v1::MonitorTrace& out = *message.add_traces();
    out.set_label(trace.label);
    for (const auto& [x, y] : trace.points) {
      out.add_x(static_cast<float>(x));
      out.add_y(static_cast<float>(y));
    }
  }
  for (const monitors::Mark& event : summary.events) {
    v1::MonitorEvent& out = *message.add_events();
    out.set_time_s(event.time_s);
    out.set_text(event.text);
  }
}

}  // namespace

void add_monitor_rpcs(RpcTable& table, CockpitRegistry& registry) {
  table.add<v1::GetMonitorsRequest, v1::GetMonitorsResponse>(
      Permission::watch, Lane::control, [&](const Caller& caller, const auto& request, auto& response) {
        const auto cockpit = authorized_cockpit(registry, caller, Permission::watch, request.cockpit_id());
        for (const auto& [kind, panel] : cockpit->monitors.all()) write_panel(kind, *panel, *response.add_panels());
      });

  table.add<v1::SetRunSheetRequest, v1::SetRunSheetResponse>(
      Permission::control, Lane::control, [&](const Caller& caller, const auto& request, auto& response) {
        const auto cockpit = authorized_cockpit(registry, caller, Permission::control, request.cockpit_id());
        sortie::Action action{.kind = "run_sheet", .text = "run sheet filled in", .who = caller.name};
        for (const auto& [key, value] : request.entries()) {
          monitors::evoked::check_sheet_entry(checked_text("entries", key), checked_text("entries", value));
          action.values.emplace_back(key, value);
        }
        const auto recorder = cockpit->flight.recorder();
        if (!recorder) {
          throw Refusal(Code::failed_precondition,
                        "this server is not recording, so a run sheet would be lost; start it with --data DIR");
        }
        for (const auto& [key, value] : action.values) recorder->set_metadata(key, value);
        cockpit->flight.note(std::move(action));
        write(*cockpit, registry.now(), *response.mutable_cockpit());
      });
}

SignalUpload::SignalUpload(CockpitRegistry& registry, Caller caller) : registry_(registry), caller_(std::move(caller)) {
  require(caller_, Permission::fly);
}

SignalUpload::~SignalUpload() {
  if (input_) input_->end();
}

void SignalUpload::take(const Request& request) {
  if (!input_) {
    const auto cockpit = authorized_cockpit(registry_, caller_, Permission::fly, request.cockpit_id());
    input_ = registry_.monitor_worker().connect(cockpit, setup_of(request.setup()), registry_.now());
  }
  require_open(*input_->cockpit());
  if (input_->ended())
    throw Refusal(Code::failed_precondition, "this stream fell silent, and another has taken its place");
  input_->cockpit()->activity.touch(registry_.now());
  const std::size_t dropped =
      input_->push({request.samples().data(), static_cast<std::size_t>(request.samples_size())}, registry_.now());
  registry_.telemetry().monitor_samples_dropped += dropped;
  counts_.set_samples_dropped(counts_.samples_dropped() + dropped);
  counts_.set_samples_received(counts_.samples_received() + request.samples_size() / input_->setup().channels.size());
}

}  // namespace bioconaid::server
