#include "server/console/json.hpp"

#include <google/protobuf/util/json_util.h>

#include <algorithm>

#include "bioconaid/v1/cockpit_service.pb.h"
#include "server/cockpits/refusal.hpp"

namespace bioconaid::server {

std::string to_json(const google::protobuf::Message& message) {
  google::protobuf::util::JsonPrintOptions options;
  options.preserve_proto_field_names = true;
  options.always_print_primitive_fields = true;
  std::string text;
  const auto status = google::protobuf::util::MessageToJsonString(message, &text, options);
  if (!status.ok()) throw Refusal(Code::internal, "the answer has no JSON form: " + status.ToString());
  return text;
}

std::string to_json(const Refusal& refusal) {
  std::string text = refusal.what();
  // A message may quote the request, or cut a quotation in the middle of a character.
  if (!google::protobuf::internal::IsStructurallyValidUTF8(text)) {
    std::ranges::replace_if(
        text, [](unsigned char byte) { return byte > 0x7f; }, '?');
  }
  v1::Refusal error;
  error.set_code(static_cast<int>(refusal.code()));
  error.set_message(text);
  return "{\"error\":" + to_json(error) + '}';
}

void from_json(std::string_view text, google::protobuf::Message& message) {
  constexpr std::size_t longest_quote = 300;
  message.Clear();
  if (text.empty()) return;
  const auto status = google::protobuf::util::JsonStringToMessage({text.data(), text.size()}, &message);
  if (!status.ok()) {
    throw Refusal(Code::invalid_argument, "not the JSON of " + message.GetDescriptor()->name() + ": " +
                                              status.message().ToString().substr(0, longest_quote));
  }
}

}  // namespace bioconaid::server
