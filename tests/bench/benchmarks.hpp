#pragma once

#include <string>

/// Each prints its figures beside a baseline that it measures in the same run.
namespace bioconaid::bench {

void frames();
void frames_with_monitors();
void hall();
void off_switch();
void neighbours();
void frame_lag();
void saturation();
void soak();
void tick();
void drift();
void step();
void emg_chain();
void long_replay();
void recovery();
void sorties();

/// Not a benchmark: the bare echo server that the others start. `kind` is sync, callback or queue.
void serve_echo(const std::string& kind);

}  // namespace bioconaid::bench
