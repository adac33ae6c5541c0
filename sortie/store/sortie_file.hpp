#pragma once

#include <filesystem>

#include "sortie/store/batch.hpp"
#include "sortie/store/database.hpp"

namespace bioconaid::sortie {

/// Creates a folder that only its owner can enter, unless the folder already exists. Throws DiskError.
void make_private_folder(const std::filesystem::path& folder);

/// A sortie's file while it is being written. A call that throws leaves the file as it was, and may be repeated.
class SortieFile {
 public:
  /// Creates the file unless an earlier attempt did. It gets its name only once it is a valid sortie.
  SortieFile(const std::filesystem::path& path, const Opening& opening);

  void write(const Batch& batch);
  /// Merges SQLite's log into the file, so that the sortie is one file. Throws DiskError (busy) while it is being read.
  void seal();

 private:
  void write_actions(const Batch& batch);
  void write_samples(const Batch& batch);
  void write_summary(const Batch& batch);

  Database database_;
  Statement add_ticks_;
  Statement add_overview_;
  Statement set_summary_;
  std::size_t signals_written_ = 0;
  bool log_started_ = false;
};

/// Merges the log into a sortie whose server was killed. A sortie that is in use is left as it is.
void seal_leftover(const std::filesystem::path& path) noexcept;

}  // namespace bioconaid::sortie
