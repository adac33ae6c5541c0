#pragma once

#include <string>
#include <vector>

#include "lib/formats/lines.hpp"
#include "lib/formats/tacview/track.hpp"

namespace bioconaid::formats {

/// One object's part of a Tacview recording.
struct Flight {
  struct Update {
    TrackPoint point;
    double recorded_g = 0;  ///< NaN until the file gives one.
    std::size_t line = 0;
    bool moved = false;  ///< The line gave a position.
  };

  std::string title;            ///< Id, name and pilot.
  std::vector<Update> updates;  ///< In order of time, with one update for each time.
  bool has_attitude = false;
  Notes notes;
};

/// Reads ACMI 2.x text to its end. `wanted` is an id, a pilot or a name; it may be empty if there is one aircraft.
/// Throws Undecided with the list of aircraft if there are more.
Flight read_acmi(LineReader& lines, const std::string& wanted);

}  // namespace bioconaid::formats
