#pragma once

#include "server/cockpits/cockpit.hpp"

namespace bioconaid::server {

/// Gives each of a host's names to one cockpit at a time. It belongs to one thread at a time.
class Names {
 public:
  using Cockpits = std::vector<std::shared_ptr<Cockpit>>;

  /// Returns the name for a cockpit that is about to open. That is the plan's, unless a namesake is flying. A namesake
  /// whose frames have stopped is renamed instead, so that it can fly on if it was only paused.
  static std::string choose(const CockpitPlan& plan, const Cockpits& open, Instant now);

  /// Notes a cockpit that has opened under another name than it asked for.
  void add_second(const std::shared_ptr<Cockpit>& cockpit, const Cockpits& open);
  /// Hands a name over if its cockpit stopped just after the second opened: that was a host's restart.
  void settle(const Cockpits& open, Instant now);

 private:
  struct Claim {
    std::weak_ptr<Cockpit> second;
    std::shared_ptr<Cockpit> first;
  };

  std::vector<Claim> claims_;
};

}  // namespace bioconaid::server
