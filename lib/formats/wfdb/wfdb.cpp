#include "lib/formats/wfdb/wfdb.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "lib/formats/little_endian.hpp"
#include "lib/formats/table/cells.hpp"
#include "lib/formats/wfdb/wfdb_header.hpp"

namespace bioconaid::formats {
namespace {

/// Returns 0 for a format that is not supported.
std::size_t bits_of_format(int format) {
  if (format == 8 || format == 80) return 8;
  if (format == 212) return 12;
  if (format == 16 || format == 61 || format == 160) return 16;
  return format == 24 || format == 32 ? static_cast<std::size_t>(format) : 0;
}

/// The numbers in a signal file, in the order stored.
class StoredSamples {
 public:
  StoredSamples(ByteReader input, int format)
      : input_(std::move(input)), format_(format), bits_(bits_of_format(format)) {}

  std::optional<std::int32_t> next() {
    // Format 212 packs two samples into three bytes; the middle one holds the high bits of both.
    const std::size_t size = format_ == 212 ? (shared_bits_ ? 1 : 2) : bits_ / 8;
    const std::string_view bytes = input_.take(size);
    if (bytes.size() < size) return std::nullopt;
    std::uint32_t value = little_endian(bytes);
    if (format_ == 212 && shared_bits_) {
      value |= *shared_bits_ << 8;
      shared_bits_.reset();
    } else if (format_ == 212) {
      shared_bits_ = value >> 12;
    }
    if (format_ == 61) value = value >> 8 | value << 8;
    if (format_ == 80 || format_ == 160) value ^= 1U << (bits_ - 1);
    return sign_extend(value, bits_);
  }

  /// The lowest number marks a sample as missing, except among the differences of format 8.
  [[nodiscard]] bool marks_gap(std::int32_t value) const {
    return format_ != 8 && value == sign_extend(1U << (bits_ - 1), bits_);
  }

 private:
  ByteReader input_;
  int format_;
  std::size_t bits_;
  std::optional<std::uint32_t> shared_bits_;
};

struct DecodedSignal {
  const WfdbSignal* signal = nullptr;
  bool wanted = false;
  std::vector<double> samples;
  std::int64_t level = 0;
  std::uint16_t sum = 0;
};

/// False at the end of the file.
bool read_frame(StoredSamples& stored, const std::vector<DecodedSignal*>& decoded_signals) {
  for (DecodedSignal* decoded : decoded_signals) {
    const WfdbSignal& signal = *decoded->signal;
    for (std::size_t k = 0; k < signal.per_frame; ++k) {
      const auto value = stored.next();
      if (!value) return false;
      decoded->level = signal.format == 8 ? decoded->level + *value : *value;
      decoded->sum = static_cast<std::uint16_t>(decoded->sum + decoded->level);
      if (!decoded->wanted) continue;
      decoded->samples.push_back(stored.marks_gap(*value)
                                     ? std::nan("")
                                     : (static_cast<double>(decoded->level) - signal.baseline) / signal.gain);
    }
  }
  return true;
}

void read_signal_file(ByteReader input, const WfdbHeader& header, const std::vector<DecodedSignal*>& decoded_signals,
                      double wanted_per_frame, Notes& notes) {
  const std::string name = input.name();
  const WfdbSignal& first = *decoded_signals[0]->signal;
  if (bits_of_format(first.format) == 0) {
    refuse(name, "WFDB format {} is not read; convert it to format 16, 212, 8, 24, 32, 61, 80 or 160", first.format);
  }
  for (std::size_t left = first.byte_offset; left > 0 && !input.peek(1).empty();) {
    left -= input.take(std::min<std::size_t>(left, 4096)).size();
  }
  StoredSamples stored(std::move(input), first.format);
  std::size_t frames = 0;
  for (; (header.frames == 0 || frames < header.frames) && read_frame(stored, decoded_signals); ++frames) {
    check_sample_count(static_cast<double>(frames) * wanted_per_frame, name);
  }
  if (frames == 0) refuse(name, "the file holds no samples");
  if (frames < header.frames)
    notes.push_back(fmt::format("warning: {} is cut short; it holds {} of {} frames", name, frames, header.frames));

  for (DecodedSignal* decoded : decoded_signals) {
    if (!decoded->wanted) continue;
    const WfdbSignal& signal = *decoded->signal;
    if (frames == header.frames && signal.checksum &&
        static_cast<std::uint16_t>(std::llround(*signal.checksum)) != decoded->sum) {
      notes.push_back(
          fmt::format("warning: the samples of {} do not match the header's checksum", quote(signal.channel.name)));
    }
    // A skewed signal is stored some frames late. Its last value fills the frames that are missing at the end.
    auto& samples = decoded->samples;
    const std::size_t length = frames * signal.per_frame;
    const double last = samples[length - 1];
    samples.resize(length);
    samples.erase(samples.begin(), samples.begin() + static_cast<std::ptrdiff_t>(std::min(signal.skew_frames, frames) *
                                                                                 signal.per_frame));
    samples.resize(length, last);
  }
}

}  // namespace

Recording read_wfdb(std::string_view header_text, const std::string& name,
                    const std::function<ByteReader(const std::string&)>& open, const SignalOptions& options) {
  const WfdbHeader header = parse_wfdb_header(header_text, name);
  if (header.segmented) refuse(name, "is a WFDB record of several segments; name the header of one segment");
  Recording recording{.format = "WFDB record"};
  std::vector<ChannelDescription> channels;
  std::vector<DecodedSignal> decoded_signals;
  for (const WfdbSignal& signal : header.signals) {
    channels.push_back(signal.channel);
    decoded_signals.push_back({.signal = &signal, .level = std::llround(signal.first_value)});
  }
  const std::vector<std::size_t> chosen = choose_channels(channels, options, name, recording);
  double wanted_per_frame = 0;
  for (const std::size_t i : chosen) {
    decoded_signals[i].wanted = true;
    wanted_per_frame += static_cast<double>(header.signals[i].per_frame);
  }

  check_sample_count(static_cast<double>(header.frames) * wanted_per_frame, name);

  for (std::size_t next = 0; next < decoded_signals.size();) {
    const std::string& file = header.signals[next].file;
    std::vector<DecodedSignal*> in_file;
    for (; next < decoded_signals.size() && header.signals[next].file == file; ++next)
      in_file.push_back(&decoded_signals[next]);
    if (std::ranges::none_of(in_file, &DecodedSignal::wanted)) continue;
    if (file.find('/') != std::string::npos) refuse(name, "the signal file {} must lie beside the header", quote(file));
    read_signal_file(open(file), header, in_file, wanted_per_frame, recording.notes);
  }

  for (std::size_t i = 0; i < chosen.size(); ++i) {
    DecodedSignal& decoded = decoded_signals[chosen[i]];
    recording.signals[i].rate_hz = header.frame_rate_hz * static_cast<double>(decoded.signal->per_frame);
    const bool needed_again = std::count(chosen.begin() + static_cast<std::ptrdiff_t>(i), chosen.end(), chosen[i]) > 1;
    recording.signals[i].samples = needed_again ? decoded.samples : std::exchange(decoded.samples, {});
  }
  check_stated_rate(recording, options, name);
  fill_gaps(recording, name);
  return recording;
}

}  // namespace bioconaid::formats
