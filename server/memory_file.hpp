#pragma once

#include <condition_variable>
#include <filesystem>
#include <optional>
#include <string>
#include <thread>

#include "server/cockpits/memory.hpp"

namespace bioconaid::server {

/// Keeps a CockpitMemory in `cockpits.json` in the data folder. It writes on a thread of its own, so that the
/// instructor never waits for the disk. A failure becomes the memory's problem, and the write is tried again.
class MemoryFile {
 public:
  /// Loads the file if there is one. The memory must outlive this.
  MemoryFile(CockpitMemory& memory, const std::filesystem::path& folder);
  /// Writes the last change first.
  ~MemoryFile();
  MemoryFile(const MemoryFile&) = delete;
  MemoryFile& operator=(const MemoryFile&) = delete;

  /// Writes the last change and stops. Returns why the file lacks what was set, or nothing if it does not.
  [[nodiscard]] std::optional<std::string> finish();

 private:
  /// Returns false if the file must be left as it is.
  bool load();
  void run(const std::stop_token& stop);

  CockpitMemory& memory_;
  const std::filesystem::path path_;
  std::mutex mutex_;
  std::condition_variable_any wake_;
  bool changed_ = false;
  std::optional<std::string> failure_;  ///< Of the last write. Only the thread uses it while it runs.
  std::jthread thread_;
};

}  // namespace bioconaid::server
