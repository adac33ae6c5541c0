#pragma once

#include "monitors/heart/beat_record.hpp"

// The adaptation index of the discriminant study appended to Knapp and Evans 1997.
namespace bioconaid::monitors::heart {

/// Learns to tell the segments labelled as the first of `states`, "BEFORE,AFTER", from those labelled as the second.
/// Adds the tables "elimination", "index_weights", "index_accuracy" and "index". The index is positive in the first.
void learn_adaptation_index(const BeatRecord& record, const std::string& states, Result& result);

/// Adds the table "index" for weights learnt elsewhere, "heart_rate_high=0.58,constant=0.77". Each feature is taken
/// relative to the baseline segment.
void apply_adaptation_index(const BeatRecord& record, const std::string& weights, Result& result);

}  // namespace bioconaid::monitors::heart
