#pragma once

#include <cstdint>
#include <ctime>
#include <filesystem>
#include <functional>
#include <limits>
#include <map>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "sortie/action.hpp"
#include "sortie/store/recorder.hpp"
#include "sortie/summary.hpp"
#include "sortie/tick.hpp"

namespace bioconaid::sortie {

class Database;

/// Whether a file begins with the signature of a sortie, whatever its name. It never reads from a pipe.
bool is_sortie(const std::filesystem::path& path);

/// Describes a sortie as it was when its file was opened.
struct Header {
  std::string id;  ///< The file's name without its extension.
  std::time_t started = 0;
  std::string program_version;
  double tick_hz = 0.0;
  std::int64_t end_tick = 0;  ///< The index of the last recorded tick, plus one.
  bool finished = false;      ///< Whether the recording ended normally.
  Losses losses;
  Totals totals;
  std::map<std::string, std::string> metadata;

  [[nodiscard]] double time_s(std::int64_t tick) const { return static_cast<double>(tick) / tick_hz; }
  /// Returns the metadata for a key, or an empty string if there is none.
  [[nodiscard]] std::string about(const std::string& key) const;
};

/// The ticks from `from` up to, but not including, `to`.
struct TickRange {
  std::int64_t from = 0;
  std::int64_t to = std::numeric_limits<std::int64_t>::max();
};

/// Reads a sortie that is finished, cut off or still being recorded. Memory does not grow with its ticks or samples. A
/// missing, foreign, damaged or too new file throws std::invalid_argument with its name. Use one thread at a time.
class Reader {
 public:
  using OnTick = std::function<void(const Tick&)>;
  using OnAction = std::function<void(const Action&)>;
  /// Receives interleaved samples, the time flown at the first, and the time flown from each to the next. That step
  /// differs from the signal's own period where the host ran faster or slower than real time, or stood still.
  using OnSamples = std::function<void(double time_s, double step_s, std::span<const float> values)>;

  explicit Reader(const std::filesystem::path& path);
  ~Reader();
  Reader(const Reader&) = delete;
  Reader& operator=(const Reader&) = delete;

  [[nodiscard]] const Header& header() const { return header_; }
  /// The settings at the start. A setting that is newer than the recording is missing, and should keep its default.
  [[nodiscard]] models::SettingList settings() const;
  /// The actions of one kind, in order of time. An empty `kind` means all of them.
  [[nodiscard]] std::vector<Action> actions(const std::string& kind = "") const;
  [[nodiscard]] std::vector<Episode> episodes() const;
  /// Maps the id of each question to its answer.
  [[nodiscard]] std::map<std::string, std::string> answers() const;
  [[nodiscard]] std::vector<SignalFormat> signals() const;

  /// Passes on the ticks in order, each after the actions that take effect at it. See also sortie/rerun/.
  void play(const OnTick& on_tick, const OnAction& on_action = {}, TickRange range = {}) const;
  /// Passes on, uncut, each recorded run of samples that overlaps the period. `signal` is an index into `signals()`.
  void read_samples(std::size_t signal, const OnSamples& on_samples, double from_s = 0.0,
                    double to_s = std::numeric_limits<double>::infinity()) const;

  /// This is meant only for queries by other code in sortie/.
  [[nodiscard]] Database& database() const { return *database_; }

 private:
  std::unique_ptr<Database> database_;
  Header header_;
};

}  // namespace bioconaid::sortie
