#include "sortie/summary.hpp"

#include <algorithm>
#include <cmath>

namespace bioconaid::sortie {

void Summary::add(double time_s, const models::Command& command) {
  const auto lower = [this](double& least, double value) { least = started_ ? std::min(least, value) : value; };
  lower(totals_.least_gz, command.gz);
  lower(totals_.least_pv_mmhg, command.pv_mmhg);
  lower(totals_.least_reserve, command.reserve);
  lower(totals_.least_half_angle_deg, command.picture.field.half_angle_deg());
  totals_.peak_gz = started_ ? std::max(totals_.peak_gz, command.gz) : command.gz;
  started_ = true;

  if (last_s_) {
    totals_.duration_s += time_s - *last_s_;
    totals_.state_s.at(static_cast<std::size_t>(state_)) += time_s - *last_s_;
    if (state_ != models::State::clear) episodes_.back().to_s = time_s;
  }
  if (command.state != models::State::clear) {
    if (!last_s_ || command.state != state_) episodes_.push_back({command.state, time_s, time_s, command.gz});
    double& peak_gz = episodes_.back().peak_gz;
    if (std::abs(command.gz - 1.0) > std::abs(peak_gz - 1.0)) peak_gz = command.gz;
  }
  last_s_ = time_s;
  state_ = command.state;
}

void Summary::forget_past_episodes() {
  if (!episodes_.empty()) episodes_.erase(episodes_.begin(), episodes_.end() - 1);
}

}  // namespace bioconaid::sortie
