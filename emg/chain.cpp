#include "emg/chain.hpp"

#include <algorithm>
#include <stdexcept>

#include "emg/channel_pair.hpp"
#include "emg/quality_judge.hpp"

namespace bioconaid::emg {

struct Chain::State {
  /// How a pair's envelopes enter the reading.
  struct Mix {
    Lanes rest{};
    Lanes volts_per_unit{};  ///< Zero for a channel that is not good.
    Lanes weight{};          ///< One for a channel that is in the mean.
  };

  static constexpr double judge_every_s = 0.008;
  static constexpr std::size_t flush_every = 8;     // In judgements.
  static constexpr std::size_t forget_every = 256;  // So that one wild value does not hide the rails for ever.

  explicit State(Format signal_format)
      : format(signal_format),
        filters(Filters::at(format.rate_hz)),
        pair_count((format.channels + 1) / 2),
        samples_per_judgement(format.samples_lasting(judge_every_s)) {}

  Reading step(const double* sample) {
    Lanes envelope{};
    Lanes volts{};
    for (std::size_t p = 0; p < pair_count; ++p) {
      ChannelPair& pair = pairs[p];
      pair.accept(Lanes{sample[2 * p], sample[std::min(2 * p + 1, format.channels - 1)]});
      pair.filter(filters);
      const Lanes unbounded = (pair.envelope - mixes[p].rest) * mixes[p].volts_per_unit;
      volts += lesser(greater(unbounded, Lanes{}), both(full_strain_v));
      envelope += pair.envelope * mixes[p].weight;
    }
    const Reading reading{(envelope[0] + envelope[1]) / mixed_count, (volts[0] + volts[1]) / mixed_count, quality};
    if (++samples_tallied == samples_per_judgement) judge();
    return reading;
  }

  void judge() {
    const double share = 1.0 / static_cast<double>(samples_tallied);
    const double duration_s = static_cast<double>(samples_tallied) / format.rate_hz;
    bool changed = false;
    for (std::size_t c = 0; c < format.channels; ++c) {
      const ChannelPair& pair = pairs[c / 2];
      const std::size_t lane = c % 2;
      const Quality before = channel_quality(c);
      judges[c].observe({.duration_s = duration_s,
                         .envelope = pair.envelope[lane],
                         .hum = pair.tally.hum[lane] * share,
                         .resolution = pair.resolution[lane],
                         .missing_share = pair.tally.missing[lane] * share,
                         .on_rail_share = pair.tally.on_rail[lane] * share,
                         .moved = pair.tally.movement[lane] > 0.0},
                        calibration[c]);
      changed |= channel_quality(c) != before;
    }
    if (changed) remix();

    samples_tallied = 0;
    ++judgements;
    for (ChannelPair& pair : std::span(pairs).first(pair_count)) {
      pair.tally = {};
      if (judgements % flush_every == 0) pair.flush_tiny();
      if (judgements % forget_every == 0) pair.highest = pair.lowest = pair.previous;
    }
  }

  void remix() {
    mixes = {};
    mixed_count = 0.0;
    for (std::size_t c = 0; c < format.channels; ++c) {
      if (channel_quality(c) != Quality::good) continue;
      mixes[c / 2].rest[c % 2] = calibration[c].rest;
      mixes[c / 2].volts_per_unit[c % 2] = full_strain_v / (calibration[c].strain - calibration[c].rest);
      mixes[c / 2].weight[c % 2] = 1.0;
      ++mixed_count;
    }
    quality = Quality::good;
    if (mixed_count > 0.0) return;

    for (std::size_t c = 0; c < format.channels; ++c) mixes[c / 2].weight[c % 2] = 1.0;
    mixed_count = static_cast<double>(format.channels);
    const auto* const first_used = std::ranges::find_if(calibration, &ChannelCalibration::used);
    quality = channel_quality(first_used == calibration.end() ? 0 : first_used - calibration.begin());
  }

  [[nodiscard]] Quality channel_quality(std::size_t c) const { return judges[c].quality(calibration[c]); }

  Format format;
  PairFilters filters;
  std::size_t pair_count;
  std::size_t samples_per_judgement;
  std::size_t samples_tallied = 0;
  std::size_t judgements = 0;
  std::array<ChannelPair, max_channels / 2> pairs{};
  std::array<Mix, max_channels / 2> mixes{};
  std::array<QualityJudge, max_channels> judges{};
  std::array<ChannelCalibration, max_channels> calibration{};
  double mixed_count = 1.0;
  Quality quality = Quality::settling;
};

Chain::Chain(Format format, const std::optional<Calibration>& calibration) {
  format.check();
  state_ = std::make_unique<State>(format);
  set_calibration(calibration);
}

Chain::~Chain() = default;
Chain::Chain(Chain&&) noexcept = default;
Chain& Chain::operator=(Chain&&) noexcept = default;

void Chain::set_calibration(const std::optional<Calibration>& calibration) {
  if (calibration) calibration->check(state_->format.channels);
  state_->calibration = {};
  if (calibration) std::ranges::copy(calibration->channels, state_->calibration.begin());
  state_->remix();
}

void Chain::process(std::span<const double> values, std::span<Reading> readings) {
  const std::size_t channels = state_->format.channels;
  if (values.size() != readings.size() * channels) {
    throw std::invalid_argument("the EMG chain needs a value for each channel of each reading");
  }
  for (std::size_t i = 0; i < readings.size(); ++i) readings[i] = state_->step(&values[i * channels]);
}

Reading Chain::step(std::span<const double> sample) {
  Reading reading;
  process(sample, {&reading, 1});
  return reading;
}

ChannelReading Chain::channel(std::size_t index) const {
  return {state_->pairs.at(index / 2).envelope[index % 2], state_->judges[index].hum(), state_->channel_quality(index)};
}

}  // namespace bioconaid::emg
