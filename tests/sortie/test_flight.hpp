#pragma once

#include <cmath>
#include <filesystem>
#include <map>
#include <memory>
#include <string>
#include <vector>

#include "sortie/store/archive.hpp"
#include "sortie/store/reader.hpp"

namespace bioconaid::testing {

inline const models::Setup classic_setup{.model = models::ModelKind::classic};

/// Flies a pilot into a recorder, as a cockpit does.
class TestFlight {
 public:
  explicit TestFlight(sortie::Archive& archive, const std::map<std::string, std::string>& metadata = {},
                      const models::Setup& setup = classic_setup,
                      std::chrono::system_clock::time_point now = std::chrono::system_clock::now())
      : recorder(archive.record(setup, metadata, now)), id(recorder->id()), archive_(archive), pilot_(setup) {}

  /// Runs the next tick without recording it.
  sortie::Tick step(const models::Signals& signals) {
    sortie::Tick tick = extras;
    tick.index = next_tick++;
    tick.host_time_s = 1000.0 + static_cast<double>(tick.index) / pilot_.setup().tick_hz;
    tick.signals = signals;
    tick.emg_level_v = signals.emg_v;
    if (tick.reset) pilot_.reset();
    extras.reset = false;
    tick.command = pilot_.step(signals, tick.switches);
    if (keep) flown.push_back(tick);
    return tick;
  }

  void hold(double duration_s, const models::Signals& signals) {
    for (long i = std::lround(duration_s * pilot_.setup().tick_hz); i > 0; --i) {
      if (recorder->outruns_disk()) archive_.flush(id);
      recorder->make_room();
      recorder->push(step(signals));
    }
  }

  void mark(const std::string& text) { recorder->add({next_tick, sortie::kinds::mark, text, "instructor"}); }

  void change(const models::Setup& setup) {
    recorder->add({next_tick, sortie::kinds::settings, "changed", "instructor", models::to_settings(setup)});
    pilot_ = models::Pilot(setup);
  }

  /// Where it is, with all that has been flown so far.
  std::filesystem::path flushed() {
    archive_.flush(id);
    return archive_.folder() / (id + ".sortie");
  }

  std::filesystem::path land() {
    recorder.reset();
    return flushed();
  }

  std::unique_ptr<sortie::Recorder> recorder;
  const std::string id;
  sortie::Tick extras;  ///< The switches, the effect and so on of the coming ticks.
  std::int64_t next_tick = 0;
  bool keep = true;
  std::vector<sortie::Tick> flown;

 private:
  sortie::Archive& archive_;
  models::Pilot pilot_;
};

inline std::vector<sortie::Tick> ticks_of(const sortie::Reader& reader, sortie::TickRange range = {}) {
  std::vector<sortie::Tick> ticks;
  reader.play([&](const sortie::Tick& tick) { ticks.push_back(tick); }, {}, range);
  return ticks;
}

/// Text that would do harm if it were taken for markup, a path, a formula or SQL.
inline const std::string hostile_name = "=cmd|'/C calc'!A0 <script>alert(\"x\")</script> ../..\\etc/passwd";
inline const std::string hostile_mark = "+1;=2\",\"</text><img src=x onerror=alert(1)>\r\n'); DROP TABLE ticks; --";

}  // namespace bioconaid::testing
