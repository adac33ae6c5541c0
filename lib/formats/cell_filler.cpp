#include "lib/formats/cell_filler.hpp"

#include <algorithm>
#include <cmath>

namespace bioconaid::formats {

CellFiller::CellFiller(const ProfileSource& source) {
  for (std::size_t field = 0; field < tracks_.size(); ++field)
    tracks_[field].wanted = !source.field_names[field].empty();
}

void CellFiller::push(const RawRow& row) {
  constexpr std::size_t most_rows_held = 100'000;
  for (std::size_t field = 0; field < tracks_.size(); ++field) {
    Track& track = tracks_[field];
    if (track.waiting == most_rows_held) stop_waiting(field);
    const bool present = !std::isnan(row.values[field]);
    if (!track.wanted) {
      track.came_late = track.came_late || present;
    } else if (present) {
      fill(field, row.time_s, row.values[field]);
    } else {
      ++track.waiting;
      track.empty.add(row.line);
    }
  }
  rows_.push_back(row);
}

void CellFiller::fill(std::size_t field, double time_s, double value) {
  Track& track = tracks_[field];
  const bool between = !std::isnan(track.last_value) && time_s > track.last_time_s;
  for (; track.waiting > 0; --track.waiting) {
    RawRow& row = rows_[rows_.size() - track.waiting];
    const double share = between ? (row.time_s - track.last_time_s) / (time_s - track.last_time_s) : 1;
    row.values[field] = between ? std::lerp(track.last_value, value, share) : value;
  }
  track.last_value = value;
  track.last_time_s = time_s;
}

void CellFiller::stop_waiting(std::size_t field) {
  Track& track = tracks_[field];
  track.wanted = !std::isnan(track.last_value);
  if (!rows_.empty()) fill(field, rows_.back().time_s, track.last_value);
}

void CellFiller::finish() {
  for (std::size_t field = 0; field < tracks_.size(); ++field) stop_waiting(field);
}

bool CellFiller::ready() const {
  return std::ranges::all_of(tracks_, [&](const Track& track) { return track.waiting < rows_.size(); });
}

std::optional<RawRow> CellFiller::pop() {
  if (!ready()) return std::nullopt;
  const RawRow row = rows_.front();
  rows_.pop_front();
  return row;
}

void CellFiller::add_notes(Notes& notes, const ProfileSource& source) const {
  for (std::size_t field = 0; field < tracks_.size(); ++field) {
    const std::string name = quote(source.field_names[field]);
    const Track& track = tracks_[field];
    if (track.wanted) {
      track.empty.report(notes, fmt::format("an empty cell of {} was filled in from its neighbours", name));
    } else if (track.empty.count > 0) {
      notes.push_back(track.came_late ? fmt::format("warning: {} is empty in the first {} rows, and was not used", name,
                                                    track.empty.count)
                                      : fmt::format("{} has no values, and was not used", name));
    }
  }
}

}  // namespace bioconaid::formats
