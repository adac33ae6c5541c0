#pragma once

#include <functional>

namespace bioconaid::system {

/// Gives the calling thread the name under which debuggers and `top` show it.
void name_thread(const char* name);

/// Names the calling thread, makes its timers precise, and gives it a real-time priority (if above 0) and a processor
/// (if 0 or more). What the system refuses is logged, and the thread goes on without it.
void prepare_thread(const char* name, int realtime_priority, int cpu);

/// Lets the calling thread keep its fair share of the processor, but never interrupt another thread when it wakes.
void make_batch_thread();

/// Runs `start` so that the threads which it starts give way to frames and ticks. Its exceptions reach the caller.
void start_in_background(const std::function<void()>& start);

}  // namespace bioconaid::system
