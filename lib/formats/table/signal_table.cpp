#include "lib/formats/table/signal_table.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "lib/formats/devices/device_header.hpp"
#include "lib/formats/errors.hpp"
#include "lib/formats/table/sample_times.hpp"
#include "lib/formats/table/time_column.hpp"

namespace bioconaid::formats {
namespace {

/// The step by which a column's first values rise, if they do so evenly.
std::optional<double> even_step(const Table& table, std::size_t column) {
  const std::vector<double> values = table.first_numbers(column);
  if (values.size() < 8) return std::nullopt;
  const double step = (values.back() - values[0]) / static_cast<double>(values.size() - 1);
  const auto uneven = [&](double a, double b) { return !(std::abs(b - a - step) < 0.3 * step); };
  return std::ranges::adjacent_find(values, uneven) == values.end() ? std::optional(step) : std::nullopt;
}

bool is_counter(const Table& table, std::size_t index) {
  const Column& column = table.columns()[index];
  if (column.is_one_of(
          "index idx nseq seq sequence counter packet frame row sampleindex samplenumber sampleno unnamed0"))
    return true;
  const bool may_count = column.named ? column.is_one_of("n i no nr id sample samples count") : index == 0;
  return may_count && table.columns().size() > 1 && even_step(table, index) == 1.0;
}

bool is_marker_column(const Column& column) {
  const std::string stem = column.key.substr(0, column.key.find_last_not_of("0123456789") + 1);
  return column.named && has_word(
                             "marker markers markerchannel trigger trig event events stim stimulus status label class "
                             "annotation di digital digitalchannel sync",
                             stem);
}

/// Without a header, a first column that rises evenly, and not by one, is time.
bool is_unnamed_time(const Table& table) {
  return !table.has_header() && table.columns().size() > 1 && even_step(table, 0).value_or(1.0) != 1.0;
}

class SignalTable {
 public:
  SignalTable(LineReader lines, const SignalOptions& options) : table_(std::move(lines), options), options_(options) {}

  Recording read() {
    DeviceHeader device = read_device_header(table_);
    recording_.format = device.format.empty() ? table_.format() : device.format;
    if (!device.channels.empty()) {
      std::vector<std::string> names;
      for (const ChannelDescription& channel : device.channels) names.push_back(channel.name);
      table_.rename_columns(names);
    }
    choose_clock(device);
    choose_columns(device.channels);
    read_rows();
    for (Signal& signal : recording_.signals) drop_empty_end(signal);

    table_.add_notes(recording_.notes);
    lost_.report(recording_.notes, "warning: the sample counter skips, so samples were lost and what follows is early");
    if (time_) {
      time_->add_notes(recording_.notes);
      space_evenly(recording_, times_s_, is_marker_, table_.name());
    }
    fill_gaps(recording_, table_.name());
    return std::move(recording_);
  }

 private:
  void choose_clock(const DeviceHeader& device) {
    rate_hz_ = options_.rate_hz > 0 ? options_.rate_hz : device.rate_hz;
    if (options_.rate_hz > 0 && device.rate_hz > 0 && options_.rate_hz != device.rate_hz) {
      recording_.notes.push_back(
          fmt::format("warning: --rate-hz {:g} replaces the {:g} Hz in the header", rate_hz_, device.rate_hz));
    }
    const bool named = !options_.time_column.empty();
    if (!named && device.format.empty() && is_unnamed_time(table_)) {
      time_index_ = 0;
    } else if (named || (device.format.empty() && options_.rate_hz == 0 && table_.columns().size() > 1)) {
      time_index_ = find_time_column(table_, options_);
    }
    if (time_index_ && options_.rate_hz == 0 && (options_.needs_rate || even_step(table_, *time_index_))) {
      time_.emplace(table_, *time_index_, options_);
    } else if (rate_hz_ == 0 && options_.needs_rate) {
      throw ChoiceNeeded(
          ChoiceNeeded::Missing::rate, table_.name(),
          "nothing gives the sampling rate; give --rate-hz" +
              (table_.columns().size() == 1 ? ""
                                            : ", or choose a --time-column among " + quote_headings(table_.columns())));
    }
  }

  void choose_columns(std::vector<ChannelDescription>& channels) {
    const bool from_device = !channels.empty();
    channels.resize(table_.columns().size(), {.is_signal = !from_device});
    for (std::size_t i = 0; i < channels.size(); ++i) {
      const Column& column = table_.columns()[i];
      ChannelDescription& channel = channels[i];
      const bool counter = is_counter(table_, i);
      if (counter && from_device && !counter_) counter_ = i;
      channel.name = from_device ? column.heading : column.name;
      if (from_device) continue;
      channel.unit = column.unit;
      channel.alias = column.key;
      channel.is_signal =
          !table_.first_numbers(i).empty() &&
          (channels.size() == 1 || !(counter || i == time_index_ || holds_time(table_, i) || is_marker_column(column)));
    }
    chosen_ = choose_channels(channels, options_, table_.name(), recording_);
    if (chosen_.empty()) {
      refuse(table_.name(), "no signal found among {}; name one with --channel", quote_headings(table_.columns()));
    }
    for (const std::size_t i : chosen_) is_marker_.push_back(is_marker_column(table_.columns()[i]));
    for (Signal& signal : recording_.signals) signal.rate_hz = rate_hz_;
  }

  void read_rows() {
    for (double rows = 1; table_.next(); ++rows) {
      check_sample_count(rows * static_cast<double>(chosen_.size()), table_.name());
      if (time_) read_time(*time_);
      if (counter_) follow_counter(*counter_);
      for (std::size_t i = 0; i < chosen_.size(); ++i) {
        auto value = table_.number(chosen_[i]);
        if (!value) {
          const std::string_view text = table_.cell(chosen_[i]);
          if (!text.empty() && !marks_missing(text)) table_.refuse_cell(chosen_[i], "a number");
          value = is_marker_[i] ? 0 : std::nan("");
        }
        recording_.signals[i].samples.push_back(*value);
      }
    }
  }

  void read_time(TimeColumn& time) {
    constexpr double worst_step_back_s = 0.1;
    const double time_s = time.read_s(table_);
    if (!times_s_.empty() && time_s < times_s_.back() - worst_step_back_s) {
      refuse(table_.place(), "time goes back from {} s to {} s; split the file, or give --rate-hz", times_s_.back(),
             time_s);
    }
    times_s_.push_back(time_s);
  }

  /// Counters wrap at 16, 256 or 65536, and some rise by two. So only a step larger than the first step means a loss.
  void follow_counter(std::size_t column) {
    const double count = table_.number(column).value_or(last_count_);
    const double step = count - std::exchange(last_count_, count);
    if (step > 0 && count_step_ == 0) count_step_ = step;
    if (step > count_step_) lost_.add(table_.line());
  }

  void drop_empty_end(Signal& signal) {
    auto& samples = signal.samples;
    const std::size_t rows = samples.size();
    while (!samples.empty() && std::isnan(samples.back())) samples.pop_back();
    if (samples.empty()) refuse(table_.name(), "{} has no values", quote(signal.name));
    if (samples.size() < rows) {
      recording_.notes.push_back(
          fmt::format("{} ends after {} of the {} rows", quote(signal.name), samples.size(), rows));
    }
  }

  Table table_;
  const SignalOptions& options_;
  Recording recording_;
  double rate_hz_ = 0;
  std::optional<std::size_t> time_index_;
  std::optional<TimeColumn> time_;
  std::vector<double> times_s_;
  std::vector<std::size_t> chosen_;
  std::vector<bool> is_marker_;
  std::optional<std::size_t> counter_;
  double last_count_ = std::nan("");
  double count_step_ = 0;
  Tally lost_;
};

}  // namespace

Recording read_signal_table(LineReader lines, const SignalOptions& options) {
  return SignalTable(std::move(lines), options).read();
}

}  // namespace bioconaid::formats
