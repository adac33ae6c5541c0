#pragma once

namespace bioconaid::server {

/// Names the calling thread, and gives it a real-time priority (if above 0) and a processor (if 0 or more).
/// What the system refuses is logged, and the thread goes on without it.
void prepare_thread(const char* name, int realtime_priority, int cpu);

}  // namespace bioconaid::server
