#pragma once

#include "bioconaid/v1/frame.pb.h"
#include "models/frame.hpp"
#include "models/reply.hpp"

/// Converts frames and replies to and from protobuf messages. Writing into a reused message allocates nothing.
namespace bioconaid::proto {

void write(const models::Frame& frame, v1::Frame& message);

/// Throws std::invalid_argument if gz is missing. A missing time is 0, and the values are not checked.
models::Frame read(const v1::Frame& message);

/// Leaves `emg_quality` and `warning` as they are.
void write(const models::Reply& reply, v1::Command& message);
models::Reply read(const v1::Command& message);

void write(const models::Picture& picture, v1::Picture& message);
v1::State to_message(models::State state);

}  // namespace bioconaid::proto
