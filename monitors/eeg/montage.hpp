#pragma once

#include <array>
#include <string>
#include <utility>
#include <vector>

#include "monitors/leads.hpp"

namespace bioconaid::monitors::eeg {

struct Band {
  const char* name;
  double low_hz;
  double high_hz;
};

/// Adey, Kado and Walter, section 5.
inline constexpr std::array<Band, 4> bands{
    {{"delta", 1.5, 3.5}, {"theta", 3.5, 7.5}, {"alpha", 7.5, 12.5}, {"beta", 12.5, 25.0}}};

/// One number that is measured in every epoch.
struct Measure {
  std::string lead;
  std::string other;     ///< The second lead of a coherence.
  std::string band;      ///< The name of one, or "10 Hz" for the band one hertz wide.
  std::string quantity;  ///< power_db, mean_hz, bandwidth_hz or coherence.

  [[nodiscard]] std::string leads() const { return other.empty() ? lead : lead + " / " + other; }
  /// Equal for the same measure, whatever the case and order of its leads.
  [[nodiscard]] std::string key() const;
};

/// The leads that are analysed, and the pairs whose coherence is.
struct Montage {
  std::vector<Lead> leads;
  std::vector<std::pair<std::size_t, std::size_t>> pairs;

  /// Each lead's in each band, then each pair's: what a classifier may choose from.
  [[nodiscard]] std::vector<Measure> band_measures() const;
  /// Those, then each lead's power at each hertz from 1 to 25.
  [[nodiscard]] std::vector<Measure> measures() const;
};

inline constexpr int highest_listed_hz = 25;

/// `leads` is a list, or "all". If it is empty: those that `needed` and `wanted` name; or else the report's four leads,
/// where a large cap has their electrodes; or else all. A needed lead that is missing throws std::invalid_argument.
/// Up to eight leads are all paired, and more than that only with the next.
[[nodiscard]] Montage choose_montage(std::span<const Channel> channels, const std::string& leads,
                                     std::span<const Measure> needed = {}, std::span<const Measure> wanted = {});

}  // namespace bioconaid::monitors::eeg
