#pragma once

#include <optional>
#include <string>

#include "sortie/rerun/rerun.hpp"

namespace bioconaid::sortie {

/// A sortie as it was flown, or as it would have gone.
struct SortieView {
  const Reader& reader;
  std::optional<WhatIf> what_if;

  void play(const Reader::OnTick& on_tick, const Reader::OnAction& on_action = {}, TickRange range = {}) const;
  /// Who flew and when, and what was changed.
  [[nodiscard]] std::string label() const;
};

/// The subject, else the cockpit, else the id.
std::string title_of(const Header& header);

/// One tick, with the manoeuvre that it belongs to.
struct Moment {
  Tick tick;
  std::string mark;
};

/// The newest tick at or before a time, or else the first. Empty for a sortie without ticks.
std::optional<Moment> moment_at(const SortieView& view, double time_s);

/// Of the newest tick at or before a time, were there one for ever; -1 before the start.
std::int64_t tick_at(const Header& header, double time_s);

}  // namespace bioconaid::sortie
