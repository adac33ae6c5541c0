#pragma once

#include <chrono>
#include <filesystem>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "sortie/store/recorder.hpp"

namespace bioconaid::sortie {

class SortieWriter;

/// A folder of sorties, and the one thread that writes all of them. Any thread may call anything.
class Archive {
 public:
  /// Makes the folder, private to its owner, if it is missing. One that cannot be written is no error here: each
  /// recorder reports it, and goes on trying.
  explicit Archive(std::filesystem::path folder);
  /// Writes what is left and finishes every sortie.
  ~Archive();
  Archive(const Archive&) = delete;
  Archive& operator=(const Archive&) = delete;

  /// Starts a sortie, without touching the disk. Its id is made from the time and the subject or cockpit named in
  /// `metadata` (see `keys`). A sortie that ends without a tick leaves no file.
  std::unique_ptr<Recorder> record(const models::Setup& setup, const std::map<std::string, std::string>& metadata = {},
                                   std::chrono::system_clock::time_point now = std::chrono::system_clock::now());

  /// Waits until all that was recorded before the call has been written, or has failed to be: of one sortie, or of
  /// all. It gives up on a disk that hangs.
  void flush(const std::string& id = "");

  [[nodiscard]] const std::filesystem::path& folder() const { return folder_; }
  /// Of every sortie in the folder, newest first.
  [[nodiscard]] std::vector<std::string> ids() const;
  /// Empty unless the id names a sortie in the folder itself.
  [[nodiscard]] std::optional<std::filesystem::path> find(const std::string& id) const;
  /// True until the last of it is written.
  [[nodiscard]] bool recording(const std::string& id) const;

 private:
  std::filesystem::path folder_;
  std::unique_ptr<SortieWriter> writer_;
};

}  // namespace bioconaid::sortie
