#include "emg/chain.hpp"

#include <algorithm>
#include <stdexcept>

#include "emg/channel_group.hpp"
#include "emg/quality_judge.hpp"
#include "models/volt_scale.hpp"

namespace bioconaid::emg {

struct Chain::State {
  /// How a group's envelopes enter the reading.
  struct alignas(lane_alignment) Mix {
    Lanes rest{};
    Lanes volts_per_unit{};  ///< Zero for a channel that is not good.
    Lanes weight{};          ///< One for a channel that is in the mean.
  };

  static constexpr double judge_every_s = 0.008;
  static constexpr std::size_t flush_every = 8;     // Both intervals count judgements.
  static constexpr std::size_t forget_every = 256;  // Otherwise one wild value would hide clipping for ever.

  explicit State(Format signal_format)
      : format(signal_format),
        filters(Filters::at(format.rate_hz)),
        group_count((format.channels + lane_count - 1) / lane_count),
        samples_per_judgement(format.samples_lasting(judge_every_s)) {}

  /// Runs each stage over the whole block before the next, so that a stage's state stays in registers.
  void run_block(const double* values, std::span<Reading> readings) {
    const std::size_t count = readings.size();
    for (std::size_t p = 0; p < group_count; ++p) {
      const auto column = [&](std::size_t lane) { return std::min(lane_count * p + lane, format.channels - 1); };
      const std::array columns{column(0), column(1), column(2), column(3)};
      for (std::size_t i = 0; i < count; ++i) {
        const double* sample = values + i * format.channels;
        blocks[p].at[i] = Lanes{sample[columns[0]], sample[columns[1]], sample[columns[2]], sample[columns[3]]};
      }
      groups[p].run(filters, lone_rail_weight, blocks[p], count);
    }
    for (std::size_t i = 0; i < count; ++i) {
      Lanes envelope{};
      Lanes volts{};
      for (std::size_t p = 0; p < group_count; ++p) {
        const Lanes unbounded = (blocks[p].at[i] - mixes[p].rest) * mixes[p].volts_per_unit;
        volts += lesser(greater(unbounded, Lanes{}), broadcast(models::full_strain_v));
        envelope += blocks[p].at[i] * mixes[p].weight;
      }
      readings[i] = {sum(envelope) / mixed_count, sum(volts) / mixed_count, quality};
    }
  }

  void run(const double* values, std::span<Reading> readings) {
    for (std::size_t done = 0; done < readings.size();) {
      const std::size_t count =
          std::min({readings.size() - done, samples_per_judgement - samples_tallied, GroupBlock::capacity});
      run_block(values + done * format.channels, readings.subspan(done, count));
      done += count;
      samples_tallied += count;
      if (samples_tallied == samples_per_judgement) judge();
    }
  }

#if defined(__x86_64__)
  /// Does the same operations in the same order as `run`, so the results are identical. The attribute `target_clones`
  /// would do this too, but crashes under ThreadSanitizer.
  [[gnu::target("avx2"), gnu::flatten]] void run_with_avx2(const double* values, std::span<Reading> readings) {
    run(values, readings);
  }
#endif

  void judge() {
    const double share = 1.0 / static_cast<double>(samples_tallied);
    const double duration_s = static_cast<double>(samples_tallied) / format.rate_hz;
    bool changed = false;
    for (std::size_t c = 0; c < format.channels; ++c) {
      const ChannelGroup& group = groups[c / lane_count];
      const std::size_t lane = c % lane_count;
      const Quality before = channel_quality(c);
      judges[c].observe({.duration_s = duration_s,
                         .envelope = group.envelope[lane],
                         .hum = group.tally.hum[lane] * share,
                         .resolution = group.resolution[lane],
                         .missing_share = group.tally.missing[lane] * share,
                         .on_rail_share = group.tally.on_rail[lane] * share,
                         .moved = group.tally.movement[lane] > 0.0},
                        calibration[c]);
      changed |= channel_quality(c) != before;
    }
    if (changed) update_mix();

    samples_tallied = 0;
    ++judgements;
    for (ChannelGroup& group : std::span(groups).first(group_count)) {
      group.restart_tally();
      if (judgements % flush_every == 0) group.flush_tiny();
      if (judgements % forget_every == 0) group.forget_extremes();
    }
  }

  void update_mix() {
    mixes = {};
    mixed_count = 0.0;
    for (std::size_t c = 0; c < format.channels; ++c) {
      if (channel_quality(c) != Quality::good) continue;
      mixes[c / lane_count].rest[c % lane_count] = calibration[c].rest;
      mixes[c / lane_count].volts_per_unit[c % lane_count] =
          models::full_strain_v / (calibration[c].strain - calibration[c].rest);
      mixes[c / lane_count].weight[c % lane_count] = 1.0;
      ++mixed_count;
    }
    quality = Quality::good;
    if (mixed_count > 0.0) return;

    for (std::size_t c = 0; c < format.channels; ++c) mixes[c / lane_count].weight[c % lane_count] = 1.0;
    mixed_count = static_cast<double>(format.channels);
    const auto* const first_used = std::ranges::find_if(calibration, &ChannelCalibration::used);
    quality = channel_quality(first_used == calibration.end() ? 0 : first_used - calibration.begin());
  }

  [[nodiscard]] Quality channel_quality(std::size_t c) const { return judges[c].quality(calibration[c]); }

  Format format;
  GroupFilters filters;
  /// How much a single sample at the signal's extreme counts as clipping. At low rates a clipped peak is often one
  /// sample wide. At higher rates, counting single samples would mistake a test tone for clipping.
  double lone_rail_weight = format.rate_hz < 500.0 ? 0.2 : 0.0;
  std::size_t group_count;
  std::size_t samples_per_judgement;
  std::size_t samples_tallied = 0;
  std::size_t judgements = 0;
  std::array<ChannelGroup, max_channels / lane_count> groups{};
  std::array<GroupBlock, max_channels / lane_count> blocks{};
  std::array<Mix, max_channels / lane_count> mixes{};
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

void Chain::set_calibration(const std::optional<Calibration>& calibration) {
  if (calibration) calibration->check(state_->format.channels);
  state_->calibration = {};
  if (calibration) std::ranges::copy(calibration->channels, state_->calibration.begin());
  state_->update_mix();
}

void Chain::process(std::span<const double> values, std::span<Reading> readings) {
  const std::size_t channels = state_->format.channels;
  if (values.size() != readings.size() * channels) {
    throw std::invalid_argument("the EMG chain needs a value for each channel of each reading");
  }
#if defined(__x86_64__)
  if (__builtin_cpu_supports("avx2")) return state_->run_with_avx2(values.data(), readings);
#endif
  state_->run(values.data(), readings);
}

Reading Chain::step(std::span<const double> sample) {
  Reading reading;
  process(sample, {&reading, 1});
  return reading;
}

ChannelReading Chain::channel(std::size_t index) const {
  const ChannelGroup& group = state_->groups.at(index / lane_count);
  const std::size_t lane = index % lane_count;
  return {group.envelope[lane], group.notched[lane], state_->judges[index].hum(), state_->channel_quality(index)};
}

}  // namespace bioconaid::emg
