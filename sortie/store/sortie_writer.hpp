#pragma once

#include <chrono>
#include <condition_variable>
#include <cstdint>
#include <filesystem>
#include <list>
#include <map>
#include <memory>
#include <mutex>
#include <optional>
#include <string>
#include <thread>
#include <vector>

#include "sortie/store/sortie_file.hpp"
#include "sortie/store/spool.hpp"

namespace bioconaid::sortie {

/// The thread that writes each Spool of an archive to its file, about twice a second.
class SortieWriter {
 public:
  explicit SortieWriter(std::filesystem::path folder);
  ~SortieWriter();
  SortieWriter(const SortieWriter&) = delete;
  SortieWriter& operator=(const SortieWriter&) = delete;

  void adopt(std::shared_ptr<Spool> spool);
  /// See Archive::flush.
  void flush(const std::string& id);
  [[nodiscard]] bool writing(const std::string& id) const;
  /// See Archive::finish.
  std::vector<std::string> finish();

 private:
  using Clock = std::chrono::steady_clock;

  struct Job {
    std::shared_ptr<Spool> spool;
    std::optional<SortieFile> file;
    std::optional<Batch> unwritten;
    Clock::time_point due;
    std::int64_t stored_end_tick = 0;
    Losses stored_losses;      ///< Those that the file itself tells of.
    const char* failure = "";  ///< Why the last write that failed did so.
    bool all_written = false;
    bool done = false;
  };

  void run();
  void run_jobs(bool stopping);
  void run_job(Job& job, bool stopping);
  void write(Job& job);
  void retire_jobs();
  void give_up(Job& job);
  void seal_leftovers() const;

  const std::filesystem::path folder_;
  std::list<Job> jobs_;  ///< Only the writer's thread uses the members from here to the lock.
  /// SortieFile::seal waits for the disk, so each round limits the time for it. That keeps live sorties on schedule.
  Clock::duration seal_time_left_{};
  Clock::time_point space_due_;
  std::uint64_t free_bytes_ = 0;
  std::vector<std::string> given_up_;  ///< What `finish` returns.
  std::size_t more_given_up_ = 0;

  mutable std::mutex mutex_;
  std::condition_variable wake_;
  std::condition_variable round_ended_;
  std::vector<std::shared_ptr<Spool>> new_spools_;
  std::map<std::string, std::shared_ptr<Spool>> unfinished_;
  std::uint64_t flushes_requested_ = 0;
  std::uint64_t flushes_done_ = 0;
  bool stopping_ = false;
  std::thread thread_;
};

}  // namespace bioconaid::sortie
