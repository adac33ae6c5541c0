#include "emg/offline.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <stdexcept>

#include "emg/message.hpp"
#include "emg/self_calibration.hpp"

namespace bioconaid::emg {

Analysis analyze(std::span<const double> values, Format format, const std::optional<Calibration>& calibration) {
  format.check();
  Analysis analysis{std::vector<Reading>(format.samples_in(values.size())), calibration};
  if (!calibration) {
    auto [found, notes] = self_calibrate(values, format);
    analysis.notes = std::move(notes);
    if (std::ranges::any_of(found.channels, &ChannelCalibration::used)) analysis.calibration = std::move(found);
  }
  Chain(format, analysis.calibration).process(values, analysis.readings);
  return analysis;
}

CalibrationResult calibrate(std::span<const double> values, Format format, TimeRange rest, TimeRange strain) {
  Chain chain(format);
  const std::size_t samples = format.samples_in(values.size());
  const auto index = [&](double time_s) { return std::round(time_s * format.rate_hz); };
  for (const auto& [start_s, end_s] : {rest, strain}) {
    if (!(start_s >= 0.0 && start_s < end_s && index(end_s) <= static_cast<double>(samples))) {
      throw std::invalid_argument(message("the range ", start_s, " to ", end_s, " s is not within the recording's ",
                                          static_cast<double>(samples) / format.rate_hz, " s"));
    }
  }
  if (rest.start_s < strain.end_s && strain.start_s < rest.end_s) {
    throw std::invalid_argument("the ranges of rest and strain overlap");
  }

  Calibrator calibrator(format);
  for (std::size_t i = 0; i < samples; ++i) {
    for (const auto& [step, range] : {std::pair(CalibrationStep::rest, rest), {CalibrationStep::strain, strain}}) {
      if (static_cast<double>(i) != index(range.start_s)) continue;
      calibrator.begin(step, (index(range.end_s) - index(range.start_s)) / format.rate_hz);
    }
    chain.step(values.subspan(i * format.channels, format.channels));
    calibrator.observe(chain);
  }
  return calibrator.result();
}

std::vector<TimeRange> find_bursts(std::span<const Reading> readings, double rate_hz) {
  constexpr double longest_dip_s = 0.1;
  std::vector<TimeRange> bursts;
  for (std::size_t i = 0; i < readings.size(); ++i) {
    if (!readings[i].straining()) continue;
    const double time_s = static_cast<double>(i) / rate_hz;
    if (bursts.empty() || time_s - bursts.back().end_s >= longest_dip_s) bursts.push_back({time_s});
    bursts.back().end_s = time_s + 1.0 / rate_hz;
  }
  return bursts;
}

std::vector<std::string> summarize(std::span<const Reading> readings, double rate_hz) {
  const auto seconds = [&](auto samples) { return std::round(100.0 * static_cast<double>(samples) / rate_hz) / 100.0; };
  const std::size_t bursts = find_bursts(readings, rate_hz).size();
  std::vector lines{message(bursts, bursts == 1 ? " burst" : " bursts", "; straining for ",
                            seconds(std::ranges::count_if(readings, &Reading::straining)), " s of ",
                            seconds(readings.size()), " s")};
  std::map<Quality, std::size_t> flagged;
  for (const Reading& reading : readings) {
    if (reading.quality != Quality::good) ++flagged[reading.quality];
  }
  std::string list;
  for (const auto& [quality, samples] : flagged) {
    list += message(list.empty() ? "" : ", ", name(quality), " ", seconds(samples), " s");
  }
  if (!list.empty()) lines.push_back("flagged and held at 0 V: " + list);
  return lines;
}

}  // namespace bioconaid::emg
