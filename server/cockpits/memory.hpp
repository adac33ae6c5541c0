#pragma once

#include <ctime>
#include <mutex>

#include "emg/calibration.hpp"
#include "emg/format.hpp"
#include "server/cockpits/plan.hpp"

namespace bioconaid::server {

/// A calibration holds for one person on one source, and only until the electrodes have dried or moved.
struct SavedCalibration {
  static constexpr int lasts_h = 4;

  std::string source;  ///< The sensor, or empty for a stream.
  emg::Format format;
  emg::Calibration calibration;
  std::string subject;
  std::time_t made = 0;

  bool operator==(const SavedCalibration&) const = default;
};

/// What the instructor has set for one cockpit's name.
struct Remembered {
  bool effect_off = false;
  Subject subject;
  std::map<std::string, std::string> settings;
  std::optional<SavedCalibration> calibration;

  bool operator==(const Remembered&) const = default;
};

/// Keeps what the instructor has set, by the host's token and the cockpit's name. Any thread may call anything, and
/// nothing here touches the disk: MemoryFile does that.
class CockpitMemory {
 public:
  using Key = std::pair<std::string, std::string>;  ///< The owner and the name.
  static constexpr int format_version = 1;

  /// Empty if this name has never been opened or stored.
  [[nodiscard]] std::optional<Remembered> recall(const Key& key) const;
  void update(const Key& key, const std::function<void(Remembered&)>& change);

  /// Takes the text of a file. Throws std::invalid_argument if it is damaged, and std::domain_error if it is too new.
  void load(std::string_view text);
  [[nodiscard]] std::string text() const;
  /// From now on `changed` is called after each change, to have it stored. It must not wait. An empty one ends that.
  void store_with(std::function<void()> changed);
  [[nodiscard]] bool stored() const;

  /// Why the file cannot be relied on; empty while all is well.
  [[nodiscard]] std::string problem() const;
  void set_problem(std::string problem);

  /// The time of day, by which calibrations lapse. A test may replace it before any cockpit opens.
  std::function<std::time_t()> time_of_day = [] { return std::time(nullptr); };

 private:
  mutable std::mutex mutex_;
  std::map<Key, Remembered> entries_;
  std::function<void()> changed_;
  std::string problem_;
};

}  // namespace bioconaid::server
