#pragma once

#include <deque>

#include "lib/formats/profile_source.hpp"
#include "lib/formats/table/table.hpp"

namespace bioconaid::formats {

/// Prepares rows for linear interpolation: separates repeated time stamps, bridges gaps and unwraps angles.
class Timeline {
 public:
  /// With `level_gaps`, a gap in a regularly sampled recording is flown at 1 G.
  explicit Timeline(bool level_gaps) : level_gaps_(level_gaps) {}

  /// Times must not decrease.
  void push(RawRow row);
  void finish();
  std::optional<RawRow> pop();
  void add_notes(Notes& notes) const;

 private:
  void unwrap_angles(RawRow& row);
  [[nodiscard]] bool is_gap(double step_s) const;
  void bridge(const RawRow& before, const RawRow& after);
  void emit(const RawRow& row);

  bool level_gaps_;
  std::deque<RawRow> ready_;
  std::optional<RawRow> previous_;
  bool step_pending_ = false;  ///< `previous_` repeats a time stamp, and has not been emitted yet.
  double emitted_s_ = -std::numeric_limits<double>::infinity();
  std::array<double, 2> turns_deg_{};
  std::array<double, 15> recent_steps_s_{};
  std::size_t steps_ = 0;
  std::size_t short_steps_in_a_row_ = 0;
  bool is_recording_ = false;  ///< It has a long stretch of close rows, which a profile of corner points lacks.
  Tally repeats_;
  Tally crowded_;
  Tally gaps_;
  double gaps_s_ = 0;
};

}  // namespace bioconaid::formats
