#include "lib/formats/edf/edf.hpp"

#include <algorithm>
#include <cmath>

#include "lib/formats/channels.hpp"
#include "lib/formats/encoding.hpp"
#include "lib/formats/limits.hpp"
#include "lib/formats/little_endian.hpp"
#include "lib/formats/signatures.hpp"
#include "lib/formats/table/cells.hpp"
#include "lib/formats/units.hpp"

namespace bioconaid::formats {
namespace {

constexpr std::size_t edf_header_bytes = 256;  // Once for the file, and once for each signal.

struct EdfSignal {
  std::size_t offset = 0;  ///< In bytes from the start of a data record.
  std::size_t count = 0;   ///< The number of samples in a data record.
  double digital_min = 0;
  double physical_min = 0;
  double gain = 1;
  bool status = false;  ///< The signal holds BioSemi's trigger codes.
};

class EdfReader {
 public:
  EdfReader(ByteReader input, const SignalOptions& options) : input_(std::move(input)), options_(options) {}

  Recording read() {
    read_signal_headers(read_file_header());
    chosen_ = choose_channels(channels_, options_, input_.name(), recording_);
    for (std::size_t i = 0; i < chosen_.size(); ++i) {
      recording_.signals[i].rate_hz = static_cast<double>(signals_[chosen_[i]].count) / record_s_;
      chosen_per_record_ += static_cast<double>(signals_[chosen_[i]].count);
    }
    check_stated_rate(recording_, options_, input_.name());

    const std::uint64_t max_records = input_.size() / record_bytes_;
    check_sample_count(static_cast<double>(max_records) * chosen_per_record_, input_.name());

    for (; records_ != stated_records_; ++records_) {
      const std::string_view record = input_.take(record_bytes_);
      if (record.size() < record_bytes_) break;
      read_record(record);
    }
    if (records_ == 0) refuse(input_.name(), "the file holds no complete data record");
    if (records_ < stated_records_) {
      recording_.notes.push_back(
          fmt::format("warning: the file is cut short; it holds {} of {} data records", records_, stated_records_));
    } else if (!input_.peek(1).empty()) {
      recording_.notes.push_back(
          fmt::format("warning: the file goes on after its {} data records; the rest was not read", records_));
    }
    for (Annotation& annotation : recording_.annotations) annotation.time_s -= start_s_.value_or(0);
    fill_gaps(recording_, input_.name());
    return std::move(recording_);
  }

 private:
  std::string_view take_header(std::size_t bytes) {
    const std::string_view header = input_.take(bytes);
    if (header.size() < bytes) refuse(input_.name(), "the EDF header is cut short");
    return header;
  }

  double header_number(std::string_view field, std::string_view what, double least, double most) const {
    std::string text = printable(field);
    std::ranges::replace(text, ',', '.');
    const auto value = parse_plain_number(text);
    if (!value || *value < least || *value > most) {
      refuse(input_.name(), "the header gives {} as {}; expected a number from {:g} to {:g}", what, quote(text), least,
             most);
    }
    return *value;
  }

  std::size_t read_file_header() {
    const std::string_view header = take_header(edf_header_bytes);
    const std::string_view kind = header.substr(192, 5);
    sample_bytes_ = is_bdf(header) ? 3 : 2;
    recording_.format = kind.substr(1, 3) == "DF+" ? printable(kind) : is_bdf(header) ? "BDF" : "EDF";
    discontinuous_ = kind.substr(1) == "DF+D";
    stated_records_ = header_number(header.substr(236, 8), "the count of data records", -1, 1e8);
    if (stated_records_ == 0) stated_records_ = -1;  // The recorder stopped before it wrote the count.
    record_s_ = header_number(header.substr(244, 8), "the length of a data record", 0, 1e8);
    return static_cast<std::size_t>(header_number(header.substr(252, 4), "the count of signals", 1, limits::columns));
  }

  void read_signal_headers(std::size_t count) {
    const std::string_view header = take_header(count * edf_header_bytes);
    for (std::size_t i = 0; i < count; ++i) {
      const auto field = [&](std::size_t start, std::size_t width) {
        return header.substr(start * count + i * width, width);
      };
      const std::string label = printable(field(0, 16));
      const auto number = [&](std::size_t start, const char* what, double least = -1e30, double most = 1e30) {
        return header_number(field(start, 8), fmt::format("{} of {}", what, quote(label)), least, most);
      };
      EdfSignal signal{record_bytes_, static_cast<std::size_t>(number(216, "the samples in a record", 1, 1e8))};
      record_bytes_ += signal.count * sample_bytes_;
      if (record_bytes_ > limits::edf_record_bytes) {
        refuse(input_.name(), "a data record is larger than the limit of {} MiB", limits::edf_record_bytes >> 20);
      }
      if (label == "EDF Annotations" || label == "BDF Annotations") {
        annotation_signals_.push_back(signal);
        continue;
      }
      if (static_cast<double>(signal.count) > record_s_ * limits::rate_hz) {
        refuse(input_.name(), "{} has {} samples in {:g} s, which cannot be right", quote(label), signal.count,
               record_s_);
      }
      signal.status = sample_bytes_ == 3 && label == "Status";
      signal.physical_min = number(104, "the physical minimum");
      signal.digital_min = std::round(number(120, "the digital minimum"));
      const double digital_span = std::round(number(128, "the digital maximum")) - signal.digital_min;
      if (digital_span == 0)
        refuse(input_.name(), "the digital minimum and maximum of {} are equal, so it has no scale", quote(label));
      signal.gain = (number(112, "the physical maximum") - signal.physical_min) / digital_span;
      signals_.push_back(signal);
      channels_.push_back({.name = label,
                           .unit = signal.status ? "" : normalize_unit(printable(field(96, 8))),
                           .is_signal = !signal.status});
    }
  }

  void read_record(std::string_view record) {
    std::optional<double> onset_s;
    for (const EdfSignal& signal : annotation_signals_) {
      read_annotations(record.substr(signal.offset, signal.count * sample_bytes_), onset_s);
    }
    if (!start_s_) start_s_ = onset_s.value_or(0);
    if (chosen_.empty()) return;

    const double position = discontinuous_ && onset_s ? (*onset_s - *start_s_) / record_s_ : next_position_;
    if (position < next_position_ - 0.5)
      refuse(input_.name(), "the data record at {:g} s overlaps the one before it", position * record_s_);
    next_position_ = std::max(position, next_position_ - 0.01) + 1;
    check_gap_filling(records_ * chosen_per_record_, next_position_ * chosen_per_record_, input_.name());

    for (std::size_t i = 0; i < chosen_.size(); ++i) {
      const EdfSignal& signal = signals_[chosen_[i]];
      std::vector<double>& samples = recording_.signals[i].samples;
      const auto start =
          static_cast<std::size_t>(std::max(0.0, std::round(position * static_cast<double>(signal.count))));
      if (start > samples.size()) samples.resize(start, signal.status ? 0 : std::nan(""));
      for (std::size_t k = 0; k < signal.count; ++k) {
        const std::uint32_t bits = little_endian(record.substr(signal.offset + k * sample_bytes_, sample_bytes_));
        const double digital = sign_extend(bits, 8 * sample_bytes_);
        samples.push_back(signal.status ? bits & 0xFFFFU
                                        : signal.physical_min + (digital - signal.digital_min) * signal.gain);
      }
    }
  }

  /// Reads lists of the form "+onset<0x15>duration<0x14>text<0x14><0x00>". The first onset is the start of the record.
  void read_annotations(std::string_view bytes, std::optional<double>& record_onset_s) {
    Annotation timing;
    bool expect_onset = true;
    for (std::size_t end = bytes.find('\x14'); end != std::string_view::npos; end = bytes.find('\x14')) {
      std::string_view field = bytes.substr(0, end);
      bytes.remove_prefix(end + 1);
      if (const std::size_t zero = field.rfind('\0'); zero != std::string_view::npos) {
        field.remove_prefix(zero + 1);
        expect_onset = true;
      }
      const std::size_t mark = field.find('\x15');
      const bool is_signed = field.starts_with('+') || field.starts_with('-');
      const auto onset_s = expect_onset && is_signed ? parse_plain_number(field.substr(0, mark)) : std::nullopt;
      expect_onset = field.empty();  // Nihon Kohden leaves out the zero after a record's start.
      if (onset_s) {
        timing.time_s = *onset_s;
        timing.duration_s = mark == std::string_view::npos ? 0 : parse_plain_number(field.substr(mark + 1)).value_or(0);
        if (!record_onset_s) record_onset_s = onset_s;
      } else if (!field.empty()) {
        add_annotation(recording_, {timing.time_s, timing.duration_s, printable(field)}, input_.name());
      }
    }
  }

  ByteReader input_;
  const SignalOptions& options_;
  Recording recording_;
  std::size_t sample_bytes_ = 2;
  std::size_t record_bytes_ = 0;
  double record_s_ = 0;
  double records_ = 0;
  double stated_records_ = -1;
  bool discontinuous_ = false;
  std::vector<ChannelDescription> channels_;
  std::vector<EdfSignal> signals_;
  std::vector<EdfSignal> annotation_signals_;
  std::vector<std::size_t> chosen_;
  double chosen_per_record_ = 0;
  std::optional<double> start_s_;
  double next_position_ = 0;  ///< In data records from the start.
};

}  // namespace

Recording read_edf(ByteReader input, const SignalOptions& options) {
  return EdfReader(std::move(input), options).read();
}

}  // namespace bioconaid::formats
