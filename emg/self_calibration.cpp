#include "emg/self_calibration.hpp"

#include <algorithm>

#include "emg/message.hpp"
#include "emg/quantile.hpp"

namespace bioconaid::emg {
namespace {

constexpr double point_s = 0.01;
// An effort holds a good share of its peak for this many points. A heartbeat or a knock rings down much faster.
constexpr std::size_t hold_points = 15;
constexpr double min_held_share = 0.3;
// Stricter than a guided calibration, since nobody has said that there is a strain to be found.
constexpr double min_held_to_floor = 3.0;

using Track = std::vector<ChannelReading>;

std::vector<Track> uncalibrated_tracks(std::span<const double> values, Format format) {
  Chain chain(format);
  std::vector<Track> tracks(format.channels);
  const std::size_t stride = format.samples_lasting(point_s);
  for (std::size_t i = 0; i < values.size() / format.channels; ++i) {
    chain.step(values.subspan(i * format.channels, format.channels));
    for (std::size_t c = 0; i % stride == 0 && c < format.channels; ++c) tracks[c].push_back(chain.channel(c));
  }
  return tracks;
}

std::span<const ChannelReading> around(const Track& track, std::size_t start, std::size_t margin) {
  const std::size_t first = start - std::min(start, margin);
  return std::span(track).subspan(first, std::min(track.size(), start + hold_points + margin) - first);
}

/// For the window that starts at each point: the level held all through it, or 0 if it holds a spike or a fault.
std::vector<double> held_levels(const Track& track) {
  std::vector<double> held(track.size());
  for (std::size_t i = 0; i + hold_points <= track.size(); ++i) {
    const auto window = around(track, i, 0);
    const auto context = around(track, i, 3 * hold_points);
    const double low = std::ranges::min(window, {}, &ChannelReading::envelope).envelope;
    const double high = std::ranges::max(context, {}, &ChannelReading::envelope).envelope;
    const bool sound = std::ranges::none_of(window, [](const ChannelReading& point) {
      return point.quality == Quality::settling || point.quality == Quality::clipped;
    });
    if (sound && low >= min_held_share * high) held[i] = low;
  }
  return held;
}

ChannelCalibration find_levels(const Track& track) {
  std::vector<double> all;
  for (const ChannelReading& point : track) {
    if (point.quality != Quality::settling && point.quality != Quality::flat) all.push_back(point.envelope);
  }
  if (all.empty()) return {};
  const auto is_flat = [](const ChannelReading& point) { return point.quality == Quality::flat; };
  const std::vector<double> held = held_levels(track);
  const double top = std::ranges::max(held);
  const double floor = quantile(all, 0.1);
  if (top <= min_held_to_floor * floor) return {};

  std::vector<double> strain;
  std::vector<bool> active(track.size());
  const double onset = std::max(1.5 * floor, floor + 0.1 * (top - floor));
  for (std::size_t i = 0; i < track.size(); ++i) {
    if (held[i] > 0.6 * top) strain.push_back(track[i + hold_points / 2].envelope);
    const auto window = around(track, i, 0);
    if (std::ranges::min(window, {}, &ChannelReading::envelope).envelope <= onset) continue;
    const auto burst = around(track, i, hold_points);
    std::fill_n(active.begin() + (burst.data() - track.data()), burst.size(), true);
  }
  std::vector<double> rest;
  for (std::size_t i = 0; i < track.size(); ++i) {
    if (!active[i] && track[i].quality != Quality::settling && !is_flat(track[i])) rest.push_back(track[i].envelope);
  }
  const ChannelCalibration levels{std::max(floor, quantile(rest, rest_quantile)), quantile(strain, strain_quantile)};
  return levels.distinct() ? levels : ChannelCalibration{};
}

}  // namespace

CalibrationResult self_calibrate(std::span<const double> values, Format format) {
  CalibrationResult result;
  for (const Track& track : uncalibrated_tracks(values, format)) {
    const ChannelCalibration levels = result.calibration.channels.emplace_back(find_levels(track));
    const auto place = format.channels == 1 ? "" : message("channel ", result.calibration.channels.size(), ": ");
    result.notes.push_back(levels.used() ? message(place, "rest ", levels.rest, ", strain ", levels.strain)
                                         : place + "no sustained effort stands out from rest; left out");
  }
  if (std::ranges::any_of(result.calibration.channels, &ChannelCalibration::used)) {
    result.notes.insert(result.notes.begin(),
                        "no EMG calibration was given, so it was calibrated from the recording itself, "
                        "whose strongest sustained effort counts as a maximal strain");
  } else {
    result.notes = {
        "no EMG calibration was given, and it could not be calibrated from the recording itself: "
        "no sustained effort stands out from rest, so emg_v is 0 throughout"};
  }
  return result;
}

}  // namespace bioconaid::emg
