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

/// Whether a file starts as a sortie does, whatever its name. It leaves a pipe unread.
bool is_sortie(const std::filesystem::path& path);

/// A sortie as it stood when it was opened.
struct Header {
  std::string id;  ///< The file's name without its extension.
  std::time_t started = 0;
  std::string program_version;
  double tick_hz = 0.0;
  std::int64_t end_tick = 0;  ///< One past the last that was recorded.
  bool finished = false;      ///< Closed in good order.
  Losses losses;
  Totals totals;
  std::map<std::string, std::string> metadata;

  [[nodiscard]] double time_s(std::int64_t tick) const { return static_cast<double>(tick) / tick_hz; }
  /// Empty for a key that is not there.
  [[nodiscard]] std::string about(const std::string& key) const;
};

/// The ticks from one index up to, but without, another.
struct TickRange {
  std::int64_t from = 0;
  std::int64_t to = std::numeric_limits<std::int64_t>::max();
};

/// Reads a sortie: finished, cut off or still being recorded. Memory does not grow with the number of ticks or samples.
/// A missing, foreign, damaged or too new file throws std::invalid_argument, naming it. For one thread at a time.
class Reader {
 public:
  using OnTick = std::function<void(const Tick&)>;
  using OnAction = std::function<void(const Action&)>;
  /// Interleaved samples, and the time flown at the first.
  using OnSamples = std::function<void(double time_s, std::span<const float> values)>;

  explicit Reader(const std::filesystem::path& path);
  ~Reader();
  Reader(const Reader&) = delete;
  Reader& operator=(const Reader&) = delete;

  [[nodiscard]] const Header& header() const { return header_; }
  /// Those at the start. One that was added to the program since the recording is missing: leave it at its default.
  [[nodiscard]] models::SettingList settings() const;
  /// In order of time; all of them, or those of one kind.
  [[nodiscard]] std::vector<Action> actions(const std::string& kind = "") const;
  [[nodiscard]] std::vector<Episode> episodes() const;
  /// By the question's id.
  [[nodiscard]] std::map<std::string, std::string> answers() const;
  [[nodiscard]] std::vector<SignalFormat> signals() const;

  /// Ticks in order, each after the actions that take effect at it. See also rerun.hpp.
  void play(const OnTick& on_tick, const OnAction& on_action = {}, TickRange range = {}) const;
  /// The runs of samples that reach into a stretch of time, as recorded. `signal` is a place in `signals`.
  void read_samples(std::size_t signal, const OnSamples& on_samples, double from_s = 0.0,
                    double to_s = std::numeric_limits<double>::infinity()) const;

  /// For the library's own queries.
  [[nodiscard]] Database& database() const { return *database_; }

 private:
  std::unique_ptr<Database> database_;
  Header header_;
};

}  // namespace bioconaid::sortie
