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

/// A folder of sorties, and the one thread that writes all of them. Every method may be called from any thread.
class Archive {
 public:
  /// Creates the folder, private to its owner, if it is missing. If the folder cannot be written, this does not throw:
  /// each recorder reports the failure and keeps trying.
  explicit Archive(std::filesystem::path folder);
  /// Writes what is left and finishes every sortie.
  ~Archive();
  Archive(const Archive&) = delete;
  Archive& operator=(const Archive&) = delete;

  /// Starts a sortie, without touching the disk. Its id is made from the time and the subject or cockpit named in
  /// `metadata` (see `keys`). A sortie that ends without a tick leaves no file.
  std::unique_ptr<Recorder> record(const models::Setup& setup, const std::map<std::string, std::string>& metadata = {},
                                   std::chrono::system_clock::time_point now = std::chrono::system_clock::now());

  /// Waits until everything recorded before the call has been written, or writing has failed. An empty `id` means every
  /// sortie. If the disk hangs, it stops waiting after 30 s.
  void flush(const std::string& id = "");

  /// Does the work of the destructor, and returns a sentence for each sortie that could not be finished, with what it
  /// lost and why. Call it last.
  [[nodiscard]] std::vector<std::string> finish();

  [[nodiscard]] const std::filesystem::path& folder() const { return folder_; }
  /// Lists the id of every sortie in the folder, newest first.
  [[nodiscard]] std::vector<std::string> ids() const;
  /// Returns the sortie's path, or nothing unless the id names a sortie directly in the folder.
  [[nodiscard]] std::optional<std::filesystem::path> find(const std::string& id) const;
  /// Returns true until the whole sortie has been written.
  [[nodiscard]] bool recording(const std::string& id) const;

 private:
  std::filesystem::path folder_;
  std::unique_ptr<SortieWriter> writer_;
};

}  // namespace bioconaid::sortie
