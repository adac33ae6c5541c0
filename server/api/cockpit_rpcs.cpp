#include "server/api/cockpit_rpcs.hpp"

#include <spdlog/spdlog.h>

#include "bioconaid/v1/cockpit_service.pb.h"
#include "config/settings_file.hpp"
#include "models/volt_scale.hpp"
#include "server/api/cockpit_access.hpp"
#include "server/api/cockpit_messages.hpp"
#include "server/api/emg_rpcs.hpp"
#include "server/api/frames.hpp"
#include "server/api/monitor_rpcs.hpp"

namespace bioconaid::server {
namespace {

models::SettingList changes_of(const v1::Setup& message, const Catalogue& catalogue) {
  models::SettingList changes;
  if (!message.preset().empty()) changes = config::built_in_preset(checked_text("setup.preset", message.preset()));
  if (!message.pilot().empty()) {
    const auto pilot = catalogue.pilots.find(checked_text("setup.pilot", message.pilot()));
    if (pilot == catalogue.pilots.end()) {
      std::string names;
      for (const auto& [name, settings] : catalogue.pilots) names += (names.empty() ? "" : ", ") + name;
      throw std::invalid_argument("setup.pilot is \"" + message.pilot() + "\"; expected one of " + names);
    }
    changes.insert(changes.end(), pilot->second.begin(), pilot->second.end());
  }
  for (const auto& [name, value] : message.settings()) changes.emplace_back(name, value);
  return changes;
}

/// Adds a call that names a cockpit, acts on it and answers with it.
template <typename Request, typename Response, typename Act>
void add_for_cockpit(RpcTable& table, Hall& hall, Need need, Act act) {
  table.add<Request, Response>(
      need, [&hall, need, act](const Caller& caller, const Request& request, Response& response) {
        const std::shared_ptr<Cockpit> cockpit = reach(hall, caller, need, request.cockpit_id());
        act(*cockpit, request, caller.name);
        write(*cockpit, hall.now(), *response.mutable_cockpit());
      });
}

void add_host_rpcs(RpcTable& table, Hall& hall, const Catalogue& catalogue) {
  table.add<v1::OpenCockpitRequest, v1::OpenCockpitResponse>(
      Need::fly, [&](const Caller& caller, const auto& request, auto& response) {
        if (!v1::Clock_IsValid(request.clock())) throw std::invalid_argument("clock is not CLOCK_WALL or CLOCK_HOST");
        CockpitPlan plan{.name = checked_text("name", request.name()),
                         .owner = caller.name,
                         .clock = request.clock() == v1::CLOCK_HOST ? ClockKind::host : ClockKind::wall,
                         .setup = catalogue.defaults,
                         .subject = read(request.subject()),
                         .synthetic_emg = request.synthetic_emg()};
        models::set(plan.setup, changes_of(request.setup(), catalogue));
        const auto cockpit = hall.open(plan);
        spdlog::info("cockpit {} \"{}\" opened on the {} clock", cockpit->id(), cockpit->name(),
                     plan.clock == ClockKind::host ? "host" : "wall");
        write(*cockpit, hall.now(), *response.mutable_cockpit());
      });

  table.add<v1::SendFrameRequest, v1::SendFrameResponse>(
      Need::fly, [&](const Caller& caller, const auto& request, auto& response) {
        answer_frame(hall, *reach(hall, caller, Need::fly, request.cockpit_id()), request.frame(),
                     *response.mutable_command());
      });

  table.add<v1::CloseCockpitRequest, v1::CloseCockpitResponse>(
      Need::control, [&](const Caller& caller, const auto& request, auto& response) {
        const auto cockpit = reach(hall, caller, Need::control, request.cockpit_id());
        write(*cockpit, hall.now(), *response.mutable_cockpit());
        hall.close(cockpit);
        spdlog::info("cockpit {} closed", cockpit->id());
      });
}

void add_watcher_rpcs(RpcTable& table, Hall& hall, const Catalogue& catalogue) {
  table.add<v1::ListCockpitsRequest, v1::ListCockpitsResponse>(
      Need::watch, [&](const Caller& caller, const auto& /*request*/, auto& response) {
        for (const auto& cockpit : hall.all()) {
          if (may_see(caller, *cockpit)) write(*cockpit, hall.now(), *response.add_cockpits());
        }
      });

  table.add<v1::GetCockpitRequest, v1::GetCockpitResponse>(
      Need::watch, [&](const Caller& caller, const auto& request, auto& response) {
        const auto cockpit = reach(hall, caller, Need::watch, request.cockpit_id());
        write(*cockpit, hall.now(), *response.mutable_cockpit());
        const auto settings = cockpit->snapshot(hall.now()).settings;
        for (const auto& [name, value] : *settings) (*response.mutable_settings())[name] = value;
      });

  table.add<v1::GetServerInfoRequest, v1::GetServerInfoResponse>(
      Need::watch, [&](const Caller& caller, const auto& /*request*/, auto& response) {
        response.set_version(BIOCONAID_VERSION);
        for (const auto& [name, settings] : catalogue.pilots) response.add_pilots(name);
        for (const std::string& preset : config::built_in_presets()) response.add_presets(preset);
        response.set_recording(hall.recording());
        response.set_role(std::string(name(caller.role)));
      });
}

void add_instructor_rpcs(RpcTable& table, Hall& hall, const Catalogue& catalogue) {
  using Who = const std::string&;
  add_for_cockpit<v1::ResetCockpitRequest, v1::ResetCockpitResponse>(
      table, hall, Need::control, [](Cockpit& cockpit, const auto& /*request*/, Who who) { cockpit.reset(who); });

  add_for_cockpit<v1::PauseCockpitRequest, v1::PauseCockpitResponse>(
      table, hall, Need::control, [&](Cockpit& cockpit, const auto& request, Who who) {
        cockpit.set(Switch::paused, request.paused(), who, hall.now());
      });

  add_for_cockpit<v1::SetSwitchesRequest, v1::SetSwitchesResponse>(
      table, hall, Need::control, [&](Cockpit& cockpit, const auto& request, Who who) {
        if (request.has_effect()) cockpit.set(Switch::effect, request.effect(), who, hall.now());
        if (request.has_emg_feedback()) cockpit.set(Switch::emg_feedback, request.emg_feedback(), who, hall.now());
        if (request.has_suit_failed()) cockpit.set(Switch::suit_failed, request.suit_failed(), who, hall.now());
      });

  add_for_cockpit<v1::ConfigureCockpitRequest, v1::ConfigureCockpitResponse>(
      table, hall, Need::control, [&](Cockpit& cockpit, const auto& request, Who who) {
        const Subject subject = read(request.subject());
        if (const auto changes = changes_of(request.setup(), catalogue); !changes.empty())
          cockpit.configure(changes, who);
        if (request.has_subject()) cockpit.set_subject(subject, who);
      });

  add_for_cockpit<v1::AddMarkRequest, v1::AddMarkResponse>(
      table, hall, Need::control, [](Cockpit& cockpit, const auto& request, Who who) {
        if (request.text().empty()) throw std::invalid_argument("text is empty; name the manoeuvre");
        cockpit.mark(checked_text("text", request.text()), who);
      });

  add_for_cockpit<v1::TrackLevelRequest, v1::TrackLevelResponse>(
      table, hall, Need::control, [](Cockpit& cockpit, const auto& request, Who who) {
        if (!(request.commanded_v() >= 0.0 && request.commanded_v() <= models::full_strain_v)) {
          throw std::invalid_argument("commanded_v must be between 0 and 3");
        }
        cockpit.track(request.has_commanded_v() ? std::optional(request.commanded_v()) : std::nullopt, who);
      });
}

}  // namespace

void add_cockpit_rpcs(RpcTable& table, Hall& hall, const Catalogue& catalogue) {
  add_host_rpcs(table, hall, catalogue);
  add_watcher_rpcs(table, hall, catalogue);
  add_instructor_rpcs(table, hall, catalogue);
  add_emg_rpcs(table, hall);
  add_monitor_rpcs(table, hall);
}

}  // namespace bioconaid::server
