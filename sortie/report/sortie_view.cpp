#include "sortie/report/sortie_view.hpp"

#include <algorithm>
#include <cmath>

#include "sortie/store/database.hpp"
#include "sortie/text.hpp"

namespace bioconaid::sortie {

void SortieView::play(const Reader::OnTick& on_tick, const Reader::OnAction& on_action, TickRange range) const {
  if (what_if) return rerun(reader, *what_if, on_tick, on_action, range);
  reader.play(on_tick, on_action, range);
}

std::string SortieView::label() const {
  std::string text = title_of(reader.header()) + utc_text(reader.header().started, ", %F %R UTC");
  if (!what_if) return text;
  text += ", rerun";
  if (what_if->emg_feedback) text += *what_if->emg_feedback ? " with EMG feedback" : " without EMG feedback";
  for (const auto& [name, value] : what_if->settings) text.append(", ").append(name).append(" = ").append(value);
  return text;
}

std::string title_of(const Header& header) {
  for (const char* key : {keys::subject, keys::cockpit}) {
    if (!header.about(key).empty()) return header.about(key);
  }
  return header.id;
}

std::int64_t tick_at(const Header& header, double time_s) {
  constexpr double rounding_ticks = 1e-6;
  return static_cast<std::int64_t>(std::clamp(std::floor(time_s * header.tick_hz + rounding_ticks), -1.0, 1e15));
}

std::optional<Moment> moment_at(const SortieView& view, double time_s) {
  const Header& header = view.reader.header();
  Statement nearest(view.reader.database(),
                    "SELECT coalesce((SELECT min(?1, first_tick + count - 1) FROM overview WHERE first_tick <= ?1"
                    " ORDER BY first_tick DESC LIMIT 1), (SELECT min(first_tick) FROM overview))");
  nearest.with(std::min(tick_at(header, time_s), header.end_tick - 1)).next();
  const std::int64_t index = std::min(nearest.integer(0), header.end_tick);
  nearest.reset();

  std::optional<Moment> moment;
  view.play([&](const Tick& tick) { moment = {tick}; }, {}, {index, index + 1});
  for (const Action& mark : view.reader.actions(kinds::mark)) {
    if (moment && mark.tick <= index) moment->mark = mark.text;
  }
  return moment;
}

}  // namespace bioconaid::sortie
