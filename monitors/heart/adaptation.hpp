#pragma once

#include "monitors/heart/beat_record.hpp"

// The adaptation index of the discriminant study appended to Knapp and Evans 1997.
namespace bioconaid::monitors::heart {

/// Learns an index that separates two labels, given in `states` as "BEFORE,AFTER". It is positive for the first. Adds
/// the tables "elimination", "index_weights", "index_accuracy" and "index".
void learn_adaptation_index(const BeatRecord& record, const std::string& states, Result& result);

/// Adds the table "index" for weights learnt elsewhere, "heart_rate_high=0.58,constant=0.77". Each feature is taken
/// relative to the baseline segment.
void apply_adaptation_index(const BeatRecord& record, const std::string& weights, Result& result);

}  // namespace bioconaid::monitors::heart
