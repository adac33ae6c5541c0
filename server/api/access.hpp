#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace bioconaid::server {

enum class Role {
  host,        ///< Opens and flies its own cockpits.
  instructor,  ///< Watches and controls every cockpit, and reads sorties.
  observer,    ///< Watches every cockpit.
  anyone,      ///< On a server without tokens: may do everything.
};

std::string_view name(Role role);

struct Caller {
  Role role = Role::anyone;
  std::string name;  ///< Of the token. A cockpit belongs to the name that opened it.
};

/// What a call does, which decides who may make it.
enum class Permission {
  watch,     ///< Everyone; a host sees only its own cockpits.
  fly,       ///< Hosts and instructors; frames and signals only ever for their own cockpits.
  control,   ///< Instructors, and a host for its own cockpits.
  instruct,  ///< Instructors only. Sorties are personal data, so reading them is here too.
};

/// Throws a Refusal (permission denied) unless the caller's role covers the permission.
void require(const Caller& caller, Permission permission);

struct Token {
  std::string name;
  Role role;
  std::string secret;
};

/// Says who holds a token. Any thread may call it.
class Access {
 public:
  explicit Access(std::vector<Token> tokens = {}) : tokens_(std::move(tokens)) {}

  [[nodiscard]] bool open_to_anyone() const { return tokens_.empty(); }

  /// Takes the bare secret, or "Bearer " and the secret. Throws a Refusal (unauthenticated) that never quotes it.
  [[nodiscard]] Caller identify(std::string_view secret) const;

 private:
  std::vector<Token> tokens_;
};

}  // namespace bioconaid::server
