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

/// The bands of Adey, Kado and Walter (NASA CR-74716), section 5.
inline constexpr std::array<Band, 4> bands{
    {{"delta", 1.5, 3.5}, {"theta", 3.5, 7.5}, {"alpha", 7.5, 12.5}, {"beta", 12.5, 25.0}}};

/// One number that is measured in every epoch.
struct Measure {
  std::string lead;
  std::string other;     ///< The second lead of a coherence.
  std::string band;      ///< The name of a band, or a name such as "10 Hz" for a band one hertz wide.
  std::string quantity;  ///< power_db, mean_hz, bandwidth_hz or coherence.

  [[nodiscard]] std::string leads() const { return other.empty() ? lead : lead + " / " + other; }
  /// Equal for the same measure, whatever the case and order of its leads.
  [[nodiscard]] std::string key() const;
};

/// The leads that are analysed, and the pairs of leads whose coherence is measured.
struct Montage {
  std::vector<Lead> leads;
  std::vector<std::pair<std::size_t, std::size_t>> pairs;

  /// The measures that a classifier chooses from: those of each lead in each band, then those of each pair.
  [[nodiscard]] std::vector<Measure> band_measures() const;
  /// The band measures, followed by each lead's power at each hertz from 1 to 25.
  [[nodiscard]] std::vector<Measure> measures() const;
};

inline constexpr int highest_listed_hz = 25;

/// `leads` is a list of names, or "all". If it is empty, the leads that `needed` and `wanted` name are used. Failing
/// that, a large cap gives the four leads of Adey, Kado and Walter if it has their electrodes, or else all are used. Up
/// to eight leads are paired in every way. With more, each is paired only with the next. Throws std::invalid_argument
/// if a needed lead is missing.
[[nodiscard]] Montage choose_montage(std::span<const Channel> channels, const std::string& leads,
                                     std::span<const Measure> needed = {}, std::span<const Measure> wanted = {});

}  // namespace bioconaid::monitors::eeg
