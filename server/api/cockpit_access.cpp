#include "server/api/cockpit_access.hpp"

#include "server/cockpits/refusal.hpp"

namespace bioconaid::server {

bool may_see(const Caller& caller, const Cockpit& cockpit) {
  return caller.role != Role::host || caller.name == cockpit.owner();
}

std::shared_ptr<Cockpit> reach(const Hall& hall, const Caller& caller, Need need, const std::string& id) {
  require(caller, need);
  std::shared_ptr<Cockpit> cockpit = hall.find(id);
  if (!may_see(caller, *cockpit) || (need == Need::fly && caller.name != cockpit->owner())) {
    throw Refusal(Code::permission_denied, "cockpit " + id + " was opened with another token");
  }
  if (need != Need::watch) cockpit->touch(hall.now());
  return cockpit;
}

void require_open(const Cockpit& cockpit) {
  if (cockpit.closed()) throw Refusal(Code::not_found, "cockpit " + cockpit.id() + " has been closed");
}

}  // namespace bioconaid::server
