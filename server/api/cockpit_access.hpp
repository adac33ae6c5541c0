#pragma once

#include "server/api/access.hpp"
#include "server/cockpits/registry.hpp"

namespace bioconaid::server {

bool may_see(const Caller& caller, const Cockpit& cockpit);

/// The cockpit, if the caller's role and ownership cover the permission. Throws a Refusal otherwise.
std::shared_ptr<Cockpit> authorized_cockpit(const CockpitRegistry& registry, const Caller& caller,
                                            Permission permission, const std::string& id);

/// Throws a Refusal if the cockpit closed while a stream was using it.
void require_open(const Cockpit& cockpit);

}  // namespace bioconaid::server
