#include "training/coach/strain_finder.hpp"

#include <algorithm>
#include <cmath>

#include "models/volt_scale.hpp"

namespace bioconaid::coach {
namespace {

constexpr double smoothing_s = 0.08;
constexpr double pull_starts_g = 3.0;
constexpr double pull_ends_g = 2.5;
/// A relaxed pilot is at risk above this G, so such a pull without a strain is a fault.
constexpr double needs_strain_g = 4.0;
constexpr double time_to_react_s = 1.0;

/// A breath begins and ends where the level crosses these shares of the strain's mean level.
constexpr double dip_share = 0.72;
constexpr double resume_share = 0.8;
constexpr double shortest_breath_s = 0.12;
constexpr double longest_breath_s = 2.0;
/// Anything shorter is a twitch or a knocked electrode.
constexpr double shortest_strain_s = 0.3;

}  // namespace

StrainFinder::StrainFinder(double period_s) : smoothing_(1.0 - std::exp(-period_s / smoothing_s)) {}

std::optional<Strain> StrainFinder::step(double time_s, double emg_v, double gz) {
  level_v_ += smoothing_ * (emg_v - level_v_);
  if (level_v_ < 1e-9) level_v_ = 0.0;

  std::optional<Strain> finished;
  if (open_) {
    open_->strain.peak_gz = std::max(open_->strain.peak_gz, gz);
    finished = follow_strain(*open_, time_s);
  } else if (level_v_ > models::strain_threshold_v) {
    open_ = opened(time_s, time_s);
  }
  const std::optional<Strain> missed = follow_pull(time_s, gz);
  return finished ? finished : missed;
}

Cue StrainFinder::urgent_cue(double time_s) const {
  if (open_)
    return !open_->dip_start_s && time_s - open_->strain.start_s > longest_cycle_s ? Cue::breath_held : Cue::none;
  const bool overdue = pull_ && pull_->peak_gz > needs_strain_g && time_s - pull_->start_s > time_to_react_s;
  return overdue ? Cue::no_strain : Cue::none;
}

std::optional<Strain> StrainFinder::follow_pull(double time_s, double gz) {
  if (!pull_ && gz > pull_starts_g) pull_ = Pull{time_s, gz};
  if (!pull_) return std::nullopt;

  pull_->peak_gz = std::max(pull_->peak_gz, gz);
  if (!pull_->has_strain && open_ && !open_->dip_start_s && time_s - open_->strain.start_s >= shortest_strain_s) {
    open_->strain.lead_s = pull_->start_s - open_->bout_start_s;
    pull_->has_strain = true;
  }
  if (gz >= pull_ends_g) return std::nullopt;

  const bool missed = !pull_->has_strain && urgent_cue(time_s) == Cue::no_strain;
  const Strain none{.start_s = pull_->start_s, .peak_gz = pull_->peak_gz};
  pull_.reset();
  return missed ? std::optional(scored(none)) : std::nullopt;
}

std::optional<Strain> StrainFinder::follow_strain(OpenStrain& open, double time_s) {
  const double needed_v =
      std::max(models::strain_threshold_v, open.level_v() * (open.dip_start_s ? resume_share : dip_share));
  const bool straining = level_v_ > needed_v;
  if (!straining && !open.dip_start_s) open.dip_start_s = time_s;

  const double dip_start_s = open.dip_start_s.value_or(time_s);
  const double dip_s = time_s - dip_start_s;
  const double held_s = dip_start_s - open.strain.start_s;
  if (straining && dip_s < shortest_breath_s) {
    open.dip_start_s.reset();
    open.sum_v += level_v_;
    ++open.samples;
    return std::nullopt;
  }
  if (!straining && dip_s <= longest_breath_s) return std::nullopt;

  Strain strain = open.strain;
  strain.effort = std::min(
      1.0, (open.level_v() - models::strain_threshold_v) / (models::full_strain_v - models::strain_threshold_v));
  const bool twitch = held_s < shortest_strain_s;
  if (straining) {
    strain.cycle_s = held_s + dip_s;
    strain.exchange_s = dip_s;
    open_ = opened(time_s, twitch ? time_s : open.bout_start_s);
  } else {
    if (held_s > longest_cycle_s) strain.cycle_s = held_s;
    open_.reset();
  }
  return twitch ? std::nullopt : std::optional(scored(strain));
}

StrainFinder::OpenStrain StrainFinder::opened(double time_s, double bout_start_s) const {
  return {.strain = {.start_s = time_s}, .bout_start_s = bout_start_s, .sum_v = level_v_, .samples = 1.0};
}

}  // namespace bioconaid::coach
