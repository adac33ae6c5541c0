#include "sortie/report/edf_export.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <map>
#include <utility>

#include "lib/formats/edf/edf_writer.hpp"
#include "lib/formats/limits.hpp"
#include "sortie/quantities.hpp"
#include "sortie/store/database.hpp"

namespace bioconaid::sortie {
namespace {

/// An EDF label has room for only 16 characters.
std::string edf_label(const std::string& name) {
  static const std::map<std::string, std::string> shorter{{"field_half_angle_deg", "field_half_angle"},
                                                          {"brightness_center", "brightness_ctr"},
                                                          {"suit_schedule_mmhg", "suit_schedule"}};
  return shorter.contains(name) ? shorter.at(name) : name;
}

class EdfDraft {
 public:
  explicit EdfDraft(const Reader& reader) : reader_(reader) {}

  void add_ticks() {
    const std::span<const Quantity> quantities = main_quantities();
    const double tick_hz = reader_.header().tick_hz;
    for (const Quantity& quantity : quantities) add_blank(edf_label(quantity.name), quantity.unit, tick_hz);
    add_blank("state", "", tick_hz);
    reader_.play([&](const Tick& tick) {
      for (std::size_t i = 0; i < quantities.size(); ++i)
        draft_.signals[i].samples[tick.index] = quantities[i].of(tick);
      draft_.signals.back().samples[tick.index] = static_cast<int>(tick.command.state);
    });
  }

  void add_signal(std::size_t signal, const SignalFormat& format) {
    const std::size_t first = draft_.signals.size();
    for (std::size_t channel = 1; channel <= format.channels; ++channel) {
      add_blank(format.channels == 1 ? format.name : fmt::format("{}_{}", format.name, channel), format.unit,
                format.rate_hz);
    }
    const auto length = static_cast<double>(draft_.signals[first].samples.size());
    bool warped = false;
    reader_.read_samples(signal, [&](double time_s, double step_s, std::span<const float> values) {
      // EDF has one rate for each signal, so each of its places takes the sample of that time flown.
      const double from = std::round(time_s * format.rate_hz);
      const std::size_t samples = values.size() / format.channels;
      const double places = std::round((time_s + static_cast<double>(samples) * step_s) * format.rate_hz) - from;
      for (double place = std::max(0.0, -from); place < std::min(places, length - from); ++place) {
        const std::size_t sample =
            std::min(samples - 1, static_cast<std::size_t>(place * static_cast<double>(samples) / places));
        for (std::size_t channel = 0; channel < format.channels; ++channel) {
          draft_.signals[first + channel].samples[static_cast<std::size_t>(from + place)] =
              values[sample * format.channels + channel];
        }
      }
      const bool was_warped = std::exchange(warped, std::abs(step_s * format.rate_hz - 1.0) > 0.05);
      if (warped && !was_warped)
        draft_.annotations.push_back({time_s, 0.0, format.name + " is not at its true rate from here"});
      if (was_warped && !warped)
        draft_.annotations.push_back({time_s, 0.0, format.name + " is at its true rate again"});
    });
    note_gaps(draft_.signals[first], "gap in " + format.name);
  }

  void add_annotations() {
    const Header& header = reader_.header();
    for (const Action& action : reader_.actions()) {
      const bool gap = action.kind == kinds::gap;
      if (!gap) draft_.annotations.push_back({header.time_s(action.tick), 0.0, action.kind + ": " + action.text});
    }
    for (const Episode& episode : reader_.episodes()) {
      draft_.annotations.push_back(
          {episode.from_s, episode.to_s - episode.from_s, std::string(models::name(episode.state))});
    }
    note_gaps(draft_.signals.front(), "gap");
    std::ranges::stable_sort(draft_.annotations, {}, &formats::Annotation::time_s);
  }

  formats::Recording finish() {
    std::erase_if(draft_.signals, [](const auto& signal) { return std::ranges::none_of(signal.samples, known); });
    for (formats::Signal& signal : draft_.signals) {
      double held = *std::ranges::find_if(signal.samples, known);
      for (double& value : signal.samples) held = value = known(value) ? value : held;
    }
    return std::move(draft_);
  }

 private:
  static bool known(double value) { return std::isfinite(value); }

  void add_blank(const std::string& name, const std::string& unit, double rate_hz) {
    const Header& header = reader_.header();
    const double length = std::round(header.time_s(header.end_tick) * rate_hz);
    held_samples_ += length;
    if (held_samples_ > formats::limits::samples) {
      throw std::invalid_argument(fmt::format("{}: more than {} samples are too many for EDF+; export it as CSV",
                                              reader_.database().path().string(), formats::limits::samples));
    }
    draft_.signals.push_back({name, unit, rate_hz});
    draft_.signals.back().samples.assign(static_cast<std::size_t>(length), std::numeric_limits<double>::quiet_NaN());
  }

  void note_gaps(const formats::Signal& signal, const std::string& text) {
    const std::vector<double>& samples = signal.samples;
    for (auto from = samples.begin(); (from = std::find_if_not(from, samples.end(), known)) != samples.end();) {
      const auto to = std::find_if(from, samples.end(), known);
      draft_.annotations.push_back({static_cast<double>(from - samples.begin()) / signal.rate_hz,
                                    static_cast<double>(to - from) / signal.rate_hz, text});
      from = to;
    }
  }

  const Reader& reader_;
  formats::Recording draft_;
  double held_samples_ = 0.0;
};

}  // namespace

void export_edf(const Reader& reader, const std::filesystem::path& path) {
  if (reader.header().end_tick == 0) throw std::invalid_argument(reader.database().path().string() + ": has no ticks");
  EdfDraft draft(reader);
  draft.add_ticks();
  const std::vector<SignalFormat> signals = reader.signals();
  for (std::size_t i = 0; i < signals.size(); ++i) draft.add_signal(i, signals[i]);
  draft.add_annotations();
  formats::write_edf(path, draft.finish(), reader.header().started);
}

}  // namespace bioconaid::sortie
