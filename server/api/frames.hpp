#pragma once

#include "bioconaid/v1/frame.pb.h"
#include "server/api/lanes.hpp"
#include "server/cockpits/registry.hpp"

namespace bioconaid::server {

/// The way of a frame, for SendFrame and Fly alike. A bad frame is counted and throws, after `command` has been filled
/// in from the state as it was.
void answer_frame(CockpitRegistry& registry, Cockpit& cockpit, const v1::Frame& frame, v1::Command& command,
                  std::uintptr_t sender = 0);

/// Lane::frames, unless the frame is heavy. The registry is told of a live frame. `cockpit` may be null.
Lane choose_lane(CockpitRegistry& registry, const Cockpit* cockpit, const v1::Frame& frame);

}  // namespace bioconaid::server
