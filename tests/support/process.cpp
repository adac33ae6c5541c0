#include "tests/support/process.hpp"

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <regex>
#include <stdexcept>

#include "tests/support/eventually.hpp"

namespace bioconaid::testing {

std::string bioconaid_program() { return BIOCONAID_PROGRAM; }

Process::Process(const std::vector<std::string>& arguments, const std::string& program) {
  std::vector<std::string> words{program.empty() ? bioconaid_program() : program};
  words.insert(words.end(), arguments.begin(), arguments.end());
  std::vector<char*> argv;
  argv.reserve(words.size() + 1);
  for (auto& word : words) argv.push_back(word.data());
  argv.push_back(nullptr);

  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_addchdir_np(&actions, folder_.path().c_str());
  posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
  posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, folder_.write("stdout", "").c_str(), O_WRONLY, 0);
  posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, folder_.write("stderr", "").c_str(), O_WRONLY, 0);
  const int error = posix_spawnp(&pid_, argv[0], &actions, nullptr, argv.data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  if (error != 0) throw std::system_error(error, std::generic_category(), "cannot start " + words[0]);
}

Process::~Process() {
  signal(SIGKILL);
  reap(0);
}

std::string Process::await_log(const std::string& pattern) {
  const std::regex expression(pattern);
  std::string log;
  std::smatch match;
  eventually([&] {
    const bool ended = reap(WNOHANG);
    log = read_file(folder_.path() / "stderr");
    return std::regex_search(log, match, expression) || ended;
  });
  if (match.empty()) throw std::runtime_error("never logged /" + pattern + "/; it said:\n" + log);
  return match[match.size() > 1 ? 1 : 0];
}

void Process::signal(int number) const {
  if (!exit_code_) kill(pid_, number);
}

Outcome Process::wait() {
  reap(0);
  return {exit_code_.value_or(-1), read_file(folder_.path() / "stdout"), read_file(folder_.path() / "stderr")};
}

bool Process::reap(int flags) {
  int status = 0;
  if (!exit_code_ && waitpid(pid_, &status, flags) == pid_) {
    exit_code_ = WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
  }
  return exit_code_.has_value();
}

}  // namespace bioconaid::testing
