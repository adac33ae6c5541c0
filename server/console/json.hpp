#pragma once

#include <string>
#include <string_view>

namespace google::protobuf {
class Message;
}

namespace bioconaid::server {

class Refusal;

/// Protobuf's JSON mapping, with the fields named as in the .proto files and defaults written out.
std::string to_json(const google::protobuf::Message& message);

/// Returns {"error": {"code": ..., "message": ...}}, where the code is the number of the gRPC status.
std::string to_json(const Refusal& refusal);

/// Empty text gives an empty message. Bad text throws a Refusal (invalid argument) that names the field.
void from_json(std::string_view text, google::protobuf::Message& message);

}  // namespace bioconaid::server
