#pragma once

#include <optional>
#include <string>

#include "sortie/rerun/rerun.hpp"

namespace bioconaid::sortie {

/// A sortie as it was flown or, with `what_if`, as it would have gone with those changes.
struct SortieView {
  const Reader& reader;
  std::optional<WhatIf> what_if;

  void play(const Reader::OnTick& on_tick, const Reader::OnAction& on_action = {}, TickRange range = {}) const;
  /// Who flew and when, and what was changed.
  [[nodiscard]] std::string label() const;
};

/// Returns the subject's name, or the cockpit's if there is none, or else the sortie's id.
std::string title_of(const Header& header);

/// One tick, with the manoeuvre that it belongs to.
struct Moment {
  Tick tick;
  std::string mark;
};

/// Finds the newest tick at or before a time, or else the first tick. The result is empty for a sortie without ticks.
std::optional<Moment> moment_at(const SortieView& view, double time_s);

/// The index of the newest tick at or before a time, ignoring where the sortie ends. It is -1 before the start.
std::int64_t tick_at(const Header& header, double time_s);

}  // namespace bioconaid::sortie
