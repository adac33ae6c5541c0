#include "server/cockpits/snapshot.hpp"

namespace bioconaid::server {

std::vector<Alarm> alarms_of(const Snapshot& snapshot) {
  const LoopState& loop = snapshot.loop;
  const Answer& answer = loop.answer;
  std::vector<Alarm> alarms;
  if (answer.reply.unloaded_strain) alarms.push_back({"unloaded_strain", "Long straining without G: relax"});
  if (loop.pilot_state == models::State::gloc) alarms.push_back({"gloc", "G-LOC"});
  if (answer.reply.status == models::Status::stale_input)
    alarms.push_back({"stale_input", "No frames from the simulator"});
  if (!answer.warning.empty()) alarms.push_back({"input", std::string(answer.warning)});
  if (loop.switches.suit_failed) {
    alarms.push_back({"suit", "Suit failed"});
  } else if (loop.suit_low) {
    alarms.push_back({"suit", "Suit pressure low"});
  }
  if (answer.emg_quality && answer.reply.emg_flagged) {
    alarms.push_back({"emg", "EMG " + std::string(name(*answer.emg_quality)) + ": straining earns nothing"});
  }
  for (const auto& [kind, panel] : snapshot.monitors) {
    if (!panel->summary.warning.empty()) alarms.push_back({"monitor", panel->summary.warning});
  }
  if (!loop.recording_failure.empty()) {
    alarms.push_back({"recording", "Not recording: " + std::string(loop.recording_failure)});
  } else if (loop.unrecorded.ticks > 0) {
    alarms.push_back({"recording", "The sortie lacks " + std::to_string(loop.unrecorded.ticks) + " ticks"});
  }
  return alarms;
}

}  // namespace bioconaid::server
