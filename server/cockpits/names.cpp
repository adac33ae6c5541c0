#include "server/cockpits/names.hpp"

#include <fmt/core.h>

#include <utility>

namespace bioconaid::server {
namespace {

std::shared_ptr<Cockpit> holder_of(const std::string& name, const CockpitPlan& plan, const Names::Cockpits& open) {
  const auto found = std::ranges::find_if(open, [&](const auto& cockpit) {
    return cockpit->plan.named() && cockpit->plan.owner == plan.owner && cockpit->controls.name() == name;
  });
  return found == open.end() ? nullptr : *found;
}

std::string numbered(const CockpitPlan& plan, int number) {
  return number == 1 ? plan.name : fmt::format("{} ({})", plan.name, number);
}

void give_up_name(Cockpit& cockpit, const Names::Cockpits& open) {
  int number = 2;
  while (holder_of(numbered(cockpit.plan, number), cockpit.plan, open)) ++number;
  cockpit.activity.replace();
  cockpit.controls.rename(numbered(cockpit.plan, number));
}

}  // namespace

std::string Names::choose(const CockpitPlan& plan, const Cockpits& open, Instant now) {
  for (int number = 1;; ++number) {
    std::string name = numbered(plan, number);
    const auto holder = holder_of(name, plan, open);
    if (holder && holder->flying(now)) continue;
    if (holder) give_up_name(*holder, open);
    return name;
  }
}

void Names::add_second(const std::shared_ptr<Cockpit>& cockpit, const Cockpits& open) {
  if (auto first = holder_of(cockpit->plan.name, cockpit->plan, open)) claims_.push_back({cockpit, std::move(first)});
}

void Names::settle(const Cockpits& open, Instant now) {
  const auto settled = [&](Claim& claim) {
    const auto second = claim.second.lock();
    if (!second || second->activity.closed()) return true;
    const auto holder = holder_of(second->plan.name, second->plan, open);
    if (holder && holder->opened > second->opened) return true;
    if (holder) claim.first = holder;
    if (!claim.first->stopped_for(*second, now)) return seconds_between(second->opened, now) > longest_takeover_s;
    if (holder) give_up_name(*holder, open);
    second->controls.take_over_name(now);
    return true;
  };
  for (Claim& claim : std::exchange(claims_, {})) {
    if (!settled(claim)) claims_.push_back(std::move(claim));
  }
}

}  // namespace bioconaid::server
