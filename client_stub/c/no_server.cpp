#include "client_stub/c/cockpit.hpp"

namespace bioconaid::c {

std::unique_ptr<Cockpit> open_on_server(const client::Endpoint& endpoint, const client::CockpitOptions& /*options*/) {
  throw Unsupported("server is \"" + endpoint.address +
                    "\", but bioconaid_local only runs in process; leave it out, or link bioconaid_remote");
}

}  // namespace bioconaid::c
