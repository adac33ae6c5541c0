#pragma once

#include <cstdint>
#include <string_view>

/// The layout of a sortie's file, as described in docs/sorties.md. Raise the version for any change that would make an
/// older program misread the file. A new table or tick column needs no new version, since readers look up names.
namespace bioconaid::sortie::schema {

inline constexpr std::int64_t version = 1;
inline constexpr const char* extension = ".sortie";

/// SQLite's application_id, and its byte offset in the file.
inline constexpr std::string_view signature = "BCND";
inline constexpr int signature_offset = 68;

inline constexpr const char* create = R"(
PRAGMA application_id = 0x42434E44;
PRAGMA user_version = 1;
CREATE TABLE sortie (
  started TEXT, program_version TEXT, tick_hz REAL, end_tick INTEGER, finished INTEGER,
  lost_ticks INTEGER, lost_samples INTEGER, lost_actions INTEGER,
  duration_s REAL, peak_gz REAL, least_gz REAL, least_pv_mmhg REAL, least_reserve REAL, least_half_angle_deg REAL,
  clear_s REAL, greyout_s REAL, blackout_s REAL, gloc_s REAL, recovering_s REAL, redout_s REAL);
CREATE TABLE metadata (key TEXT PRIMARY KEY, value TEXT) WITHOUT ROWID;
CREATE TABLE settings (name TEXT, value TEXT);
CREATE TABLE columns (of_table TEXT, name TEXT);
CREATE TABLE ticks (first_tick INTEGER PRIMARY KEY, count INTEGER, crc32 INTEGER, data BLOB);
CREATE TABLE overview (first_tick INTEGER PRIMARY KEY, count INTEGER, data BLOB);
CREATE TABLE actions (id INTEGER PRIMARY KEY, tick INTEGER, kind TEXT, text TEXT, who TEXT);
CREATE TABLE action_values (action INTEGER, name TEXT, value TEXT);
CREATE TABLE episodes (id INTEGER PRIMARY KEY, state TEXT, from_s REAL, to_s REAL, peak_gz REAL);
CREATE TABLE signals (id INTEGER PRIMARY KEY, name TEXT, unit TEXT, rate_hz REAL, channels INTEGER);
CREATE TABLE samples (
  id INTEGER PRIMARY KEY, signal INTEGER, from_s REAL, to_s REAL, low REAL, high REAL, crc32 INTEGER, data BLOB);
CREATE INDEX samples_by_time ON samples (signal, from_s, to_s, low, high);
CREATE TABLE answers (question TEXT PRIMARY KEY, answer TEXT) WITHOUT ROWID;
)";

}  // namespace bioconaid::sortie::schema
