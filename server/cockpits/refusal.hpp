#pragma once

#include <stdexcept>
#include <string>

namespace bioconaid::server {

/// Numbered as gRPC's status codes.
enum class Code {
  invalid_argument = 3,
  not_found = 5,
  permission_denied = 7,
  resource_exhausted = 8,
  failed_precondition = 9,
  unimplemented = 12,
  internal = 13,
  unauthenticated = 16,
};

/// A request that the server will not carry out. It has changed nothing.
class Refusal : public std::runtime_error {
 public:
  Refusal(Code code, const std::string& message) : std::runtime_error(message), code_(code) {}

  /// Any exception as a caller should see it: std::invalid_argument is the caller's fault, the rest are ours.
  explicit Refusal(const std::exception& error) : Refusal(code_of(error), error.what()) {}

  [[nodiscard]] Code code() const { return code_; }

 private:
  static Code code_of(const std::exception& error) {
    if (const auto* refusal = dynamic_cast<const Refusal*>(&error)) return refusal->code();
    return dynamic_cast<const std::invalid_argument*>(&error) != nullptr ? Code::invalid_argument : Code::internal;
  }

  Code code_;
};

}  // namespace bioconaid::server
