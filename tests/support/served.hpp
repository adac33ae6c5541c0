#pragma once

#include "tests/support/process.hpp"

namespace bioconaid::testing {

/// `bioconaid serve` in a process of its own, ready for calls.
class Served : public Process {
 public:
  explicit Served(const std::vector<std::string>& flags = {}, const std::string& listen = "127.0.0.1:0")
      : Process(with_defaults(flags, listen)), address(await_log("listening on (\\S+)\n")) {}

  const std::string address;

 private:
  static std::vector<std::string> with_defaults(std::vector<std::string> flags, const std::string& listen) {
    flags.insert(flags.begin(), {"serve", "--listen", listen, "--http", "127.0.0.1:0"});
    return flags;
  }
};

}  // namespace bioconaid::testing
