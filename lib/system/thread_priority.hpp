#pragma once

#include <functional>

namespace bioconaid::system {

/// Names the calling thread, and gives it a real-time priority (if above 0) and a processor (if 0 or more).
/// What the system refuses is logged, and the thread goes on without it.
void prepare_thread(const char* name, int realtime_priority, int cpu);

/// Runs `start` so that the threads which it starts give way to frames and ticks. What it throws comes through.
void start_in_background(const std::function<void()>& start);

}  // namespace bioconaid::system
