#include "sortie/store/sortie_writer.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "lib/system/signals.hpp"
#include "lib/system/threads.hpp"
#include "sortie/store/completeness.hpp"
#include "sortie/store/schema.hpp"

namespace bioconaid::sortie {
namespace {

constexpr auto write_period = std::chrono::milliseconds(450);
constexpr auto round_period = std::chrono::milliseconds(50);

const char* alarm_text(DiskError::Cause cause) {
  switch (cause) {
    case DiskError::Cause::full:
      return "the disk is full";
    case DiskError::Cause::unwritable:
      return "the data folder cannot be written";
    case DiskError::Cause::busy:
      return "another program has locked the sortie's file";
    case DiskError::Cause::removed:
      return "the sortie's file has been moved or deleted";
    case DiskError::Cause::other:
      break;
  }
  return "the sortie's file cannot be written: the disk reports an error, or too many files are open";
}

Losses contents_of(const Batch& batch) {
  Losses contents;
  for (const TickBlock& block : batch.blocks) contents.ticks += block.count;
  for (const SampleRun& run : batch.runs) contents.samples += run.values.size() / batch.signals.at(run.signal).channels;
  for (const Action& action : batch.actions) contents.actions += action.kind == kinds::gap ? 0 : 1;
  return contents;
}

}  // namespace

SortieWriter::SortieWriter(std::filesystem::path folder) : folder_(std::move(folder)), thread_([this] { run(); }) {}

SortieWriter::~SortieWriter() { finish(); }

std::vector<std::string> SortieWriter::finish() {
  if (!thread_.joinable()) return {};
  {
    const std::lock_guard lock(mutex_);
    stopping_ = true;
  }
  wake_.notify_one();
  thread_.join();
  if (more_given_up_ > 0) given_up_.push_back(fmt::format("{} more sorties could not be finished", more_given_up_));
  return std::move(given_up_);
}

void SortieWriter::adopt(std::shared_ptr<Spool> spool) {
  const std::lock_guard lock(mutex_);
  unfinished_[spool->opening().id] = spool;
  new_spools_.push_back(std::move(spool));
  wake_.notify_one();
}

void SortieWriter::flush(const std::string& id) {
  std::unique_lock lock(mutex_);
  if (!id.empty() && !unfinished_.contains(id)) return;
  for (const auto& [its_id, spool] : unfinished_) {
    if (id.empty() || its_id == id) spool->write_soon();
  }
  const std::uint64_t round = ++flushes_requested_;
  wake_.notify_one();
  round_ended_.wait_for(lock, std::chrono::seconds(30), [&] { return flushes_done_ >= round; });
}

bool SortieWriter::writing(const std::string& id) const {
  const std::lock_guard lock(mutex_);
  return unfinished_.contains(id);
}

void SortieWriter::run() {
  system::block_signals();
  system::name_thread("sorties");
  seal_leftovers();
  std::unique_lock lock(mutex_);
  for (bool stopping = false; !stopping;) {
    const auto has_work = [this] { return stopping_ || flushes_requested_ > flushes_done_ || !new_spools_.empty(); };
    if (jobs_.empty()) wake_.wait(lock, has_work);
    wake_.wait_for(lock, round_period, has_work);
    stopping = stopping_;
    const std::uint64_t round = flushes_requested_;
    for (auto& spool : std::exchange(new_spools_, {})) jobs_.emplace_back().spool = std::move(spool);
    lock.unlock();

    run_jobs(stopping);
    retire_jobs();

    lock.lock();
    flushes_done_ = round;
    round_ended_.notify_all();
  }
  lock.unlock();
  for (Job& job : jobs_) {
    if (!job.all_written) give_up(job);
  }
  jobs_.clear();
}

void SortieWriter::run_jobs(bool stopping) {
  seal_time_left_ = stopping ? Clock::duration::max() : round_period;
  Clock::time_point packed = Clock::now();
  for (Job& job : jobs_) {
    run_job(job, stopping);
    // A slow disk makes the round long, so empty the queues now, before any of them overflows.
    if (Clock::now() - packed < write_period) continue;
    for (const Job& waiting : jobs_) waiting.spool->pack_waiting_ticks();
    packed = Clock::now();
  }
}

void SortieWriter::run_job(Job& job, bool stopping) {
  if (stopping) job.spool->close();
  const Clock::time_point now = Clock::now();
  if (!job.spool->take_write_request() && now < job.due) return;
  job.due = now + write_period;
  if (now >= space_due_) {
    space_due_ = now + std::chrono::seconds(2);
    std::error_code unknown;  // The result is then the largest number.
    free_bytes_ = std::filesystem::space(folder_, unknown).available;
  }
  job.spool->note_attempt(free_bytes_);
  const bool overdue = job.unwritten.has_value();
  try {
    write(job);
    job.spool->report(nullptr);
  } catch (const DiskError& error) {
    job.failure = alarm_text(error.cause());
    // A lock that is held only briefly, as when answers are saved, does not raise an alarm.
    if (error.cause() != DiskError::Cause::busy || overdue) job.spool->report(job.failure);
    job.spool->pack_waiting_ticks();
  } catch (const std::exception&) {
    job.failure = "the sortie's file has been damaged, or memory has run out";
    job.spool->report(job.failure);
  }
  if (stopping) job.spool->report("recording has stopped");
}

void SortieWriter::write(Job& job) {
  const auto write_unwritten = [&](const Batch& batch) {
    if (!job.file) job.file.emplace(folder_ / (job.spool->opening().id + schema::extension), job.spool->opening());
    if (!batch.empty() || batch.last) {
      job.file->write(batch);
      job.stored_end_tick = batch.end_tick;
      job.stored_losses = batch.losses;
    }
    job.all_written = batch.last;
    job.unwritten.reset();
  };

  const bool closed = job.spool->closed();
  if (!job.spool->has_ticks()) {
    job.done = closed;
    return make_private_folder(folder_);
  }
  if (job.unwritten) write_unwritten(*job.unwritten);
  if (!job.all_written) write_unwritten(job.unwritten.emplace(job.spool->take()));
  if (job.all_written && job.file && seal_time_left_ > Clock::duration::zero()) {
    const Clock::time_point began = Clock::now();
    job.file->seal();
    job.done = true;
    seal_time_left_ -= Clock::now() - began;
  }
}

void SortieWriter::retire_jobs() {
  // Sorties that have ended wait for a failed disk to recover. Their number is limited so that memory cannot run out.
  constexpr std::ptrdiff_t most_waiting = 256;
  const auto waiting = [](const Job& job) { return !job.done && !job.all_written && job.spool->closed(); };
  if (std::ranges::count_if(jobs_, waiting) > most_waiting) give_up(*std::ranges::find_if(jobs_, waiting));

  for (const Job& job : jobs_) {
    if (!job.done && !job.all_written) continue;
    const std::lock_guard lock(mutex_);
    unfinished_.erase(job.spool->opening().id);
  }
  jobs_.remove_if([](const Job& job) { return job.done; });
}

void SortieWriter::give_up(Job& job) {
  constexpr std::size_t most_listed = 1000;
  job.done = true;
  if (!job.spool->has_ticks()) return;
  if (given_up_.size() == most_listed) {
    ++more_given_up_;
    return;
  }
  const Batch rest = job.spool->take();
  Losses lost{rest.losses.ticks - job.stored_losses.ticks, rest.losses.samples - job.stored_losses.samples,
              rest.losses.actions - job.stored_losses.actions};
  lost += contents_of(rest);
  if (job.unwritten) lost += contents_of(*job.unwritten);

  const Opening& opening = job.spool->opening();
  const std::string stored = job.stored_end_tick == 0
                                 ? "none of it was written"
                                 : fmt::format("it was written up to {:.2f} s",
                                               static_cast<double>(job.stored_end_tick - 1) / opening.tick_hz);
  given_up_.push_back(
      fmt::format("sortie {} {} because {}; {}", opening.id,
                  lost == Losses{} ? "is not marked as finished" : "lost " + losses_text(lost, opening.tick_hz),
                  job.failure, stored));
}

void SortieWriter::seal_leftovers() const {
  std::error_code error;
  std::vector<std::filesystem::path> leftovers;
  for (std::filesystem::directory_iterator entry(folder_, error), end; !error && entry != end; entry.increment(error)) {
    if (entry->path().extension() == ".sortie-wal") leftovers.push_back(entry->path());
  }
  for (std::filesystem::path& path : leftovers) seal_leftover(path.replace_extension(schema::extension));
}

}  // namespace bioconaid::sortie
