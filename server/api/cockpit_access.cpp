#include "server/api/cockpit_access.hpp"

#include "server/cockpits/refusal.hpp"

namespace bioconaid::server {

bool may_see(const Caller& caller, const Cockpit& cockpit) {
  return caller.role != Role::host || caller.name == cockpit.plan.owner;
}

std::shared_ptr<Cockpit> authorized_cockpit(const CockpitRegistry& registry, const Caller& caller,
                                            Permission permission, const std::string& id) {
  require(caller, permission);
  std::shared_ptr<Cockpit> cockpit = registry.find(id);
  if (!may_see(caller, *cockpit) || (permission == Permission::fly && caller.name != cockpit->plan.owner)) {
    throw Refusal(Code::permission_denied, "cockpit " + id + " was opened with another token");
  }
  if (permission != Permission::watch) cockpit->activity.touch(registry.now());
  return cockpit;
}

void require_open(const Cockpit& cockpit) {
  if (cockpit.activity.closed()) throw Refusal(Code::not_found, "cockpit " + cockpit.id + " has been closed");
}

}  // namespace bioconaid::server
