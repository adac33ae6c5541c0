#pragma once

#include <cstddef>
#include <cstdint>

/// What the readers refuse to exceed. Each is far above real use; docs/files.md lists them.
namespace bioconaid::formats::limits {

constexpr std::size_t line_bytes = std::size_t{1} << 20;
constexpr std::size_t columns = 4096;  ///< Also the channels of an EDF or WFDB file.
constexpr std::size_t lines_above_table = 1000;
constexpr std::size_t text_bytes = std::size_t{16} << 20;   ///< For files read whole, such as settings.
constexpr std::size_t held_bytes = std::size_t{512} << 20;  ///< For a zip archive, or a pipe that is inspected.
constexpr std::size_t edf_record_bytes = std::size_t{64} << 20;
constexpr std::uint64_t unzip_ratio = 200;  ///< Tacview files shrink about 5 times.
constexpr std::uint64_t unzipped_bytes = std::uint64_t{4} << 30;
constexpr double profile_span_s = 48 * 3600.0;
constexpr double abs_g = 30.0;
constexpr std::size_t samples = std::size_t{1} << 27;  ///< Over all channels read: 1 GiB, or 37 h at 1 kHz.
/// The most samples that may be made up to fill gaps. `filled_per_sample` more are allowed for each real sample.
constexpr double filled_samples = 4e6;
constexpr double filled_per_sample = 20;
constexpr double rate_hz = 1e7;
constexpr std::size_t annotations = 2'000'000;
constexpr std::size_t tacview_objects = 100'000;   ///< Those that exist at one time, plus the removed aircraft.
constexpr std::size_t tacview_points = 4'000'000;  ///< For the aircraft that is read.

}  // namespace bioconaid::formats::limits
