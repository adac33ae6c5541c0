#include "server/api/rpcs.hpp"

#include <spdlog/spdlog.h>

#include "bioconaid/v1/cockpit_service.pb.h"
#include "config/settings_file.hpp"
#include "models/volt_scale.hpp"
#include "server/api/cockpit_access.hpp"
#include "server/api/cockpit_messages.hpp"
#include "server/api/frames.hpp"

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
void add_for_cockpit(RpcTable& table, CockpitRegistry& registry, Permission permission, Act act) {
  table.add<Request, Response>(
      permission, Lane::control,
      [&registry, permission, act](const Caller& caller, const Request& request, Response& response) {
        const std::shared_ptr<Cockpit> cockpit = authorized_cockpit(registry, caller, permission, request.cockpit_id());
        act(*cockpit, request, caller.name);
        write(*cockpit, registry.now(), *response.mutable_cockpit());
      });
}

void add_host_rpcs(RpcTable& table, CockpitRegistry& registry, const Catalogue& catalogue) {
  table.add<v1::OpenCockpitRequest, v1::OpenCockpitResponse>(
      Permission::fly, Lane::control, [&](const Caller& caller, const auto& request, auto& response) {
        if (!v1::Clock_IsValid(request.clock())) throw std::invalid_argument("clock is not CLOCK_WALL or CLOCK_HOST");
        const CockpitPlan plan{.name = checked_text("name", request.name()),
                               .owner = caller.name,
                               .clock = request.clock() == v1::CLOCK_HOST ? ClockKind::host : ClockKind::wall,
                               .setup = catalogue.defaults,
                               .changes = changes_of(request.setup(), catalogue),
                               .subject = read(request.subject()),
                               .synthetic_emg = request.synthetic_emg(),
                               .replay = request.replay() || request.name() == "replay",
                               .reopened = request.reopened()};
        const auto cockpit = registry.open(plan);
        spdlog::info("cockpit {} \"{}\" opened on the {} clock", cockpit->id, cockpit->controls.name(),
                     plan.clock == ClockKind::host ? "host" : "wall");
        if (const std::string restored = cockpit->controls.chosen().restored; !restored.empty())
          spdlog::info("cockpit {}: {}", cockpit->id, restored);
        write(*cockpit, registry.now(), *response.mutable_cockpit());
      });

  table.add<v1::SendFrameRequest, v1::SendFrameResponse>(
      Permission::fly, Lane::frames, [&](const Caller& caller, const auto& request, auto& response) {
        answer_frame(registry, *authorized_cockpit(registry, caller, Permission::fly, request.cockpit_id()),
                     request.frame(), *response.mutable_command());
      });

  table.add<v1::CloseCockpitRequest, v1::CloseCockpitResponse>(
      Permission::control, Lane::control, [&](const Caller& caller, const auto& request, auto& response) {
        const auto cockpit = authorized_cockpit(registry, caller, Permission::control, request.cockpit_id());
        write(*cockpit, registry.now(), *response.mutable_cockpit());
        registry.close(cockpit);
        spdlog::info("cockpit {} closed", cockpit->id);
      });
}

void add_watcher_rpcs(RpcTable& table, CockpitRegistry& registry, const Catalogue& catalogue) {
  table.add<v1::ListCockpitsRequest, v1::ListCockpitsResponse>(
      Permission::watch, Lane::control, [&](const Caller& caller, const auto& /*request*/, auto& response) {
        for (const auto& cockpit : registry.all()) {
          if (may_see(caller, *cockpit)) write(*cockpit, registry.now(), *response.add_cockpits());
        }
      });

  table.add<v1::GetCockpitRequest, v1::GetCockpitResponse>(
      Permission::watch, Lane::control, [&](const Caller& caller, const auto& request, auto& response) {
        const auto cockpit = authorized_cockpit(registry, caller, Permission::watch, request.cockpit_id());
        write(*cockpit, registry.now(), *response.mutable_cockpit());
        const auto settings = cockpit->controls.chosen().settings;
        for (const auto& [name, value] : *settings) (*response.mutable_settings())[name] = value;
      });

  table.add<v1::GetServerInfoRequest, v1::GetServerInfoResponse>(
      Permission::watch, Lane::control, [&](const Caller& caller, const auto& /*request*/, auto& response) {
        response.set_version(BIOCONAID_VERSION);
        for (const auto& [name, settings] : catalogue.pilots) response.add_pilots(name);
        for (const std::string& preset : config::built_in_presets()) response.add_presets(preset);
        response.set_recording(registry.recording());
        response.set_role(std::string(name(caller.role)));
      });
}

void add_instructor_rpcs(RpcTable& table, CockpitRegistry& registry, const Catalogue& catalogue) {
  using Who = const std::string&;
  add_for_cockpit<v1::ResetCockpitRequest, v1::ResetCockpitResponse>(
      table, registry, Permission::control,
      [](Cockpit& cockpit, const auto& /*request*/, Who who) { cockpit.controls.reset(who); });

  add_for_cockpit<v1::PauseCockpitRequest, v1::PauseCockpitResponse>(
      table, registry, Permission::control, [&](Cockpit& cockpit, const auto& request, Who who) {
        cockpit.controls.set(Switch::paused, request.paused(), who, registry.now());
      });

  add_for_cockpit<v1::SetSwitchesRequest, v1::SetSwitchesResponse>(
      table, registry, Permission::control, [&](Cockpit& cockpit, const auto& request, Who who) {
        if (request.has_effect()) cockpit.controls.set(Switch::effect, request.effect(), who, registry.now());
        if (request.has_emg_feedback())
          cockpit.controls.set(Switch::emg_feedback, request.emg_feedback(), who, registry.now());
        if (request.has_suit_failed())
          cockpit.controls.set(Switch::suit_failed, request.suit_failed(), who, registry.now());
      });

  add_for_cockpit<v1::ConfigureCockpitRequest, v1::ConfigureCockpitResponse>(
      table, registry, Permission::control, [&](Cockpit& cockpit, const auto& request, Who who) {
        const auto subject = request.has_subject() ? std::optional(read(request.subject())) : std::nullopt;
        cockpit.controls.configure(changes_of(request.setup(), catalogue), who, subject);
      });

  add_for_cockpit<v1::AddMarkRequest, v1::AddMarkResponse>(
      table, registry, Permission::control, [](Cockpit& cockpit, const auto& request, Who who) {
        if (request.text().empty()) throw std::invalid_argument("text is empty; name the manoeuvre");
        cockpit.controls.mark(checked_text("text", request.text()), who);
      });

  add_for_cockpit<v1::TrackLevelRequest, v1::TrackLevelResponse>(
      table, registry, Permission::control, [](Cockpit& cockpit, const auto& request, Who who) {
        if (!(request.commanded_v() >= 0.0 && request.commanded_v() <= models::full_strain_v)) {
          throw std::invalid_argument("commanded_v must be between 0 and 3");
        }
        cockpit.controls.track(request.has_commanded_v() ? std::optional(request.commanded_v()) : std::nullopt, who);
      });
}

}  // namespace

void add_cockpit_rpcs(RpcTable& table, CockpitRegistry& registry, const Catalogue& catalogue) {
  add_host_rpcs(table, registry, catalogue);
  add_watcher_rpcs(table, registry, catalogue);
  add_instructor_rpcs(table, registry, catalogue);
  add_emg_rpcs(table, registry);
  add_monitor_rpcs(table, registry);
}

}  // namespace bioconaid::server
