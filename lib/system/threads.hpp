#pragma once

#include <functional>

namespace bioconaid::system {

/// Gives the calling thread the name under which debuggers and `top` show it.
void name_thread(const char* name);

/// Names the calling thread, makes it wake promptly, and gives it a real-time priority (if above 0) and a processor
/// (if 0 or more). What the system refuses is logged, and the thread goes on without it.
void prepare_thread(const char* name, int realtime_priority, int cpu);

/// Lets the calling thread keep its fair share of the processor, but never interrupt another thread when it wakes.
void make_batch_thread();

enum class Background {
  prompt,  ///< Gives way to frames and ticks.
  steady,  ///< Gives way to those too.
  last,    ///< Gives way to all.
};

/// Runs `start` so that the threads which it starts run in the background. Its exceptions reach the caller.
void start_in_background(const std::function<void()>& start, Background rank = Background::steady);

}  // namespace bioconaid::system
