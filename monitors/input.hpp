#pragma once

#include <map>
#include <string>
#include <vector>

#include "monitors/segments.hpp"

namespace bioconaid::monitors {

/// Evenly spaced, finite samples; the first is at time 0.
struct Signal {
  std::string name;
  std::string unit;
  double rate_hz = 0;
  std::vector<double> samples;
};

/// A whole recording, with what else is known of its timeline.
struct Input {
  std::string name;  ///< The file's name, for titles and messages.
  std::vector<Signal> signals;
  std::vector<Mark> annotations;  ///< From the file: beats, stimuli, and "gap" where samples were filled in.
  std::vector<Mark> marks;        ///< Manoeuvres or states: from a marks file or a sortie, or else the annotations.
  std::vector<Mark> strains;      ///< The strains that the coach found in a sortie. The text is its cue.
  std::vector<GSample> gz;        ///< Empty if unknown.
  std::vector<Segment> segments;  ///< At least one: "all", unless a split was asked for.
  std::map<std::string, std::string> metadata;  ///< Empty unless the file is a sortie.
  double start_s = 0;  ///< What a table's time column says at the first sample, such as -0.5 before a stimulus.
};

/// Appends a recording to `whole`, keeping the signals that both have. The last sample before the join becomes a gap,
/// so that nothing is measured across it. Throws std::invalid_argument if they share no signal at the same rate.
void append(Input& whole, const Input& more);

}  // namespace bioconaid::monitors
