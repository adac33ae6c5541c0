#pragma once

#include <span>

#include "monitors/eeg/epoch_cutter.hpp"
#include "monitors/eeg/state_tracker.hpp"
#include "monitors/eeg/stored.hpp"
#include "monitors/result.hpp"

namespace bioconaid::monitors::eeg {

/// Adds the tables "segments", "bands", "coherence", "spectra" and "cross_spectra".
void add_segment_tables(std::span<const EpochGroup> groups, const Montage& montage, Result& result);

/// Adds "rejected", "epochs", "epoch_measures" and "map". `classifications` is empty, or has one for each epoch.
void add_epoch_tables(std::span<const Epoch> epochs, std::span<const Classification> classifications,
                      const Montage& montage, Result& result);

/// Adds the tables "departures" and "all_departures".
void add_departure_tables(std::span<const EpochGroup> groups, const Montage& montage, const Baseline& baseline,
                          Result& result);

}  // namespace bioconaid::monitors::eeg
