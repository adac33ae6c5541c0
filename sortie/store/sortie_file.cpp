#include "sortie/store/sortie_file.hpp"

#include <fmt/core.h>

#include <cerrno>
#include <cmath>
#include <functional>
#include <limits>
#include <utility>

#include "lib/system/files.hpp"
#include "sortie/quantities.hpp"
#include "sortie/store/schema.hpp"
#include "sortie/store/tick_block.hpp"
#include "sortie/text.hpp"

namespace bioconaid::sortie {
namespace {

/// One thread writes for every cockpit, so it tries again later rather than wait long for a lock.
constexpr int writer_lock_timeout_ms = 10;

void write_opening(const std::filesystem::path& path, const Opening& opening) {
  Database database(path, writer_lock_timeout_ms);
  database.execute("PRAGMA journal_mode = MEMORY; PRAGMA synchronous = OFF");
  Transaction transaction(database);
  database.execute(schema::create);
  Statement(database, "INSERT INTO sortie (started, program_version, tick_hz, end_tick, finished) VALUES (?,?,?,0,0)")
      .run(utc_text(opening.started), BIOCONAID_VERSION, opening.tick_hz);
  Statement add_setting(database, "INSERT INTO settings VALUES (?,?)");
  for (const auto& [name, value] : opening.settings) add_setting.run(name, value);
  Statement add_column(database, "INSERT INTO columns VALUES (?,?)");
  for (const std::string& name : tick_columns()) add_column.run("ticks", name);
  for (const Quantity& quantity : main_quantities()) add_column.run("overview", quantity.name);
  transaction.commit();
  // With a write-ahead log a commit needs no fsync, a reader blocks nothing, and no crash corrupts the file.
  database.execute("PRAGMA journal_mode = WAL");
}

std::filesystem::path create_if_missing(const std::filesystem::path& path, const Opening& opening) {
  std::error_code ignored;
  if (std::filesystem::exists(path, ignored)) return path;
  make_private_folder(path.parent_path());
  const std::filesystem::path part = path.string() + ".part";
  if (!system::create_private_file(part, /*follow_link=*/false)) throw DiskError(part, errno);
  try {
    write_opening(part, opening);
    if (std::rename(part.c_str(), path.c_str()) != 0) throw DiskError(path, errno);
  } catch (...) {
    std::filesystem::remove(part, ignored);
    throw;
  }
  return path;
}

}  // namespace

void make_private_folder(const std::filesystem::path& folder) {
  if (!system::create_private_folder(folder)) throw DiskError(folder, errno);
}

SortieFile::SortieFile(const std::filesystem::path& path, const Opening& opening)
    : database_(create_if_missing(path, opening), writer_lock_timeout_ms),
      add_ticks_(database_, "INSERT INTO ticks VALUES (?,?,?,?)"),
      add_overview_(database_, "INSERT INTO overview VALUES (?,?,?)"),
      set_summary_(database_,
                   "UPDATE sortie SET (end_tick, finished, lost_ticks, lost_samples, lost_actions, duration_s, peak_gz,"
                   " least_gz, least_pv_mmhg, least_reserve, least_half_angle_deg, clear_s, greyout_s, blackout_s,"
                   " gloc_s, recovering_s, redout_s) = (?,?,?,?,?,?,?,?,?,?,?,?,?,?,?,?,?)") {
  // A checkpoint waits for the disk. Each sortie gets its own log length, so that checkpoints do not all come at once.
  const std::size_t log_pages = 500 + std::hash<std::string>()(opening.id) % 1000;
  database_.execute(
      fmt::format("PRAGMA synchronous = OFF; PRAGMA cache_size = 16; PRAGMA wal_autocheckpoint = {}", log_pages)
          .c_str());
}

void SortieFile::write(const Batch& batch) {
  if (database_.moved()) throw DiskError(DiskError::Cause::removed, database_.path().string() + ": it is gone");
  Transaction transaction(database_);
  for (const TickBlock& block : batch.blocks) {
    add_ticks_.run(block.first_tick, block.count, checksum(block.bytes), Blob{block.bytes});
    add_overview_.run(block.first_tick, block.count, Blob{bytes_of(block.extremes)});
  }
  for (const auto& [key, value] : batch.metadata) {
    Statement(database_, "REPLACE INTO metadata VALUES (?,?)").run(key, value);
  }
  if (!batch.actions.empty()) write_actions(batch);
  if (!batch.runs.empty()) write_samples(batch);
  write_summary(batch);
  transaction.commit();
  if (!batch.runs.empty()) signals_written_ = batch.signals.size();
  // Checkpoints need fsync, but starting the log with it would cost two: seconds, when many cockpits open at once.
  if (!std::exchange(log_started_, true)) database_.execute("PRAGMA synchronous = NORMAL");
}

void SortieFile::write_actions(const Batch& batch) {
  Statement add_action(database_, "INSERT INTO actions VALUES (NULL,?,?,?,?)");
  Statement add_value(database_, "INSERT INTO action_values VALUES (?,?,?)");
  for (const Action& action : batch.actions) {
    add_action.run(action.tick, action.kind, action.text, action.who);
    const std::int64_t id = database_.last_row_id();
    for (const auto& [name, value] : action.values) add_value.run(id, name, value);
  }
}

void SortieFile::write_samples(const Batch& batch) {
  for (std::size_t i = signals_written_; i < batch.signals.size(); ++i) {
    const SignalFormat& format = batch.signals[i];
    Statement(database_, "INSERT INTO signals VALUES (?,?,?,?,?)")
        .run(i, format.name, format.unit, format.rate_hz, format.channels);
  }
  Statement add_run(database_, "INSERT INTO samples VALUES (NULL,?,?,?,?,?,?,?)");
  for (const SampleRun& run : batch.runs) {
    const SignalFormat& format = batch.signals.at(run.signal);
    float low = std::numeric_limits<float>::quiet_NaN();
    float high = low;
    for (std::size_t i = 0; i < run.values.size(); i += format.channels) {
      low = std::fmin(low, run.values[i]);
      high = std::fmax(high, run.values[i]);
    }
    const std::string_view bytes = bytes_of(run.values);
    add_run.run(run.signal, run.from_s, run.to_s, low, high, checksum(bytes), Blob{bytes});
  }
}

void SortieFile::write_summary(const Batch& batch) {
  if (!batch.episodes.empty()) {
    Statement set_episode(database_, "REPLACE INTO episodes VALUES (?,?,?,?,?)");
    std::size_t id = batch.first_episode;
    for (const Episode& episode : batch.episodes) {
      set_episode.run(id++, models::name(episode.state), episode.from_s, episode.to_s, episode.peak_gz);
    }
  }
  const Totals& totals = batch.totals;
  const auto& [clear_s, greyout_s, blackout_s, gloc_s, recovering_s, redout_s] = totals.state_s;
  set_summary_.run(batch.end_tick, batch.last, batch.losses.ticks, batch.losses.samples, batch.losses.actions,
                   totals.duration_s, totals.peak_gz, totals.least_gz, totals.least_pv_mmhg, totals.least_reserve,
                   totals.least_half_angle_deg, clear_s, greyout_s, blackout_s, gloc_s, recovering_s, redout_s);
}

void SortieFile::seal() { database_.execute("PRAGMA journal_mode = DELETE"); }

void seal_leftover(const std::filesystem::path& path) noexcept {
  try {
    Database(path, 0).execute("PRAGMA journal_mode = DELETE");
  } catch (const std::exception&) {
    // The sortie can still be opened, together with its log.
  }
}

}  // namespace bioconaid::sortie
