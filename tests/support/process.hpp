#pragma once

#include <sys/types.h>

#include <optional>
#include <string>
#include <vector>

#include "tests/support/files.hpp"

namespace bioconaid::testing {

struct Outcome {
  int exit_code = 0;  ///< 128 plus the signal, if one ended it.
  std::string out;
  std::string err;
};

/// A running `bioconaid`, or another program, in a scratch folder. It is killed if the test leaves it behind.
class Process {
 public:
  explicit Process(const std::vector<std::string>& arguments, const std::string& program = "");
  ~Process();
  Process(const Process&) = delete;
  Process& operator=(const Process&) = delete;

  /// Waits until standard error matches `pattern`, and returns its first group. Throws if the program ends first.
  std::string await_log(const std::string& pattern);
  void signal(int number) const;
  Outcome wait();
  [[nodiscard]] pid_t pid() const { return pid_; }

 private:
  bool reap(int flags);

  ScratchFolder folder_;
  pid_t pid_ = 0;
  std::optional<int> exit_code_;
};

std::string bioconaid_program();

/// Runs `bioconaid` to its end.
inline Outcome run_bioconaid(const std::vector<std::string>& arguments) { return Process(arguments).wait(); }

}  // namespace bioconaid::testing
