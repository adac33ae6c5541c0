#include "server/api/access.hpp"

#include <algorithm>
#include <array>

#include "lib/text/letter_case.hpp"
#include "server/cockpits/refusal.hpp"

namespace bioconaid::server {
namespace {

/// Takes as long wherever the first difference is.
bool same_secret(std::string_view known, std::string_view given) {
  std::size_t difference = known.size() ^ given.size();
  for (std::size_t i = 0; i < known.size(); ++i) {
    difference |= static_cast<unsigned char>(known[i] ^ (i < given.size() ? given[i] : 0));
  }
  return difference == 0;
}

}  // namespace

std::string_view name(Role role) {
  static constexpr std::array names{"host", "instructor", "observer", "anyone"};
  return names.at(static_cast<std::size_t>(role));
}

void require(const Caller& caller, Permission permission) {
  if (caller.role == Role::anyone || caller.role == Role::instructor || permission == Permission::watch) return;
  if (caller.role == Role::host && permission != Permission::instruct) return;
  throw Refusal(Code::permission_denied,
                "a token for the role \"" + std::string(name(caller.role)) + "\" may not do this; it takes " +
                    (permission == Permission::instruct ? "an instructor's" : "a host's or an instructor's"));
}

Caller Access::identify(std::string_view secret) const {
  if (open_to_anyone()) return {};
  constexpr std::string_view scheme = "bearer ";
  // The scheme may be in any letter case, and be followed by several spaces (RFC 9110, sections 11.1 and 11.4).
  if (lower_case(secret.substr(0, scheme.size())) == scheme) {
    secret.remove_prefix(std::min(secret.find_first_not_of(' ', scheme.size()), secret.size()));
  }
  for (const Token& token : tokens_) {
    if (same_secret(token.secret, secret)) return {token.role, token.name};
  }
  throw Refusal(Code::unauthenticated, secret.empty()
                                           ? "this server needs a token: send \"authorization: Bearer TOKEN\""
                                           : "the token is not known");
}

}  // namespace bioconaid::server
