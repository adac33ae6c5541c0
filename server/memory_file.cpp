#include "server/memory_file.hpp"

#include <spdlog/spdlog.h>

#include <utility>

#include "lib/formats/text.hpp"
#include "lib/system/files.hpp"

namespace bioconaid::server {

MemoryFile::MemoryFile(CockpitMemory& memory, const std::filesystem::path& folder)
    : memory_(memory), path_(folder / "cockpits.json") {
  if (!load()) return;
  memory_.store_with([this] {
    const std::lock_guard lock(mutex_);
    changed_ = true;
    wake_.notify_one();
  });
  thread_ = std::jthread([this](const std::stop_token& stop) { run(stop); });
}

MemoryFile::~MemoryFile() { memory_.store_with({}); }

std::optional<std::string> MemoryFile::finish() {
  if (!thread_.joinable()) {
    if (memory_.text() == CockpitMemory().text()) return std::nullopt;
    return "cockpits.json was not written, because it could not be read at the start";
  }
  thread_.request_stop();
  thread_.join();
  return failure_;
}

bool MemoryFile::load() {
  std::error_code error;
  if (!std::filesystem::exists(path_, error)) return true;
  std::string problem;
  bool set_aside = false;
  try {
    memory_.load(formats::read_text(path_));
    return true;
  } catch (const std::invalid_argument& damage) {
    std::filesystem::path aside = path_.string() + ".damaged";
    while (std::filesystem::exists(aside, error)) aside += "~";
    std::filesystem::rename(path_, aside, error);
    set_aside = !error;
    problem = damage.what() + (set_aside ? "; it is now " + aside.filename().string() : "");
  } catch (const std::exception& failure) {
    problem = failure.what();
  }
  memory_.set_problem("cockpits.json cannot be read (" + problem + "). Check each cockpit's switch, subject and pilot");
  spdlog::error("{}", memory_.problem());
  return set_aside;
}

void MemoryFile::run(const std::stop_token& stop) {
  std::unique_lock lock(mutex_);
  for (bool failed = false;;) {
    wake_.wait_for(lock, stop, std::chrono::seconds(2), [this] { return changed_; });
    const bool last = stop.stop_requested();
    if (std::exchange(changed_, false) || failed) {
      lock.unlock();
      const bool failed_before = std::exchange(failed, !system::replace_private_file(path_, memory_.text()));
      const std::string cause = failed ? std::generic_category().message(errno) : "";
      failure_ = failed ? std::optional("cockpits.json cannot be written: " + cause) : std::nullopt;
      memory_.set_problem(failure_.value_or(""));
      if (failed && !failed_before) spdlog::error("{}", memory_.problem());
      lock.lock();
    }
    if (last) return;
  }
}

}  // namespace bioconaid::server
