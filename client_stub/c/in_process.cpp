#include <algorithm>

#include "client_stub/c/cockpit.hpp"
#include "models/engine.hpp"

namespace bioconaid::c {
namespace {

struct BuiltInSetting {
  std::string_view kind;  ///< "preset" or "pilot".
  std::string_view owner;
  std::string_view name;
  std::string_view value;
};

constexpr BuiltInSetting built_in_settings[] = {
#include "built_in_settings.inc"
};

void apply_built_in(models::Setup& setup, std::string_view kind, const std::string& wanted) {
  if (wanted.empty()) return;
  std::vector<std::string_view> owners;
  for (const BuiltInSetting& setting : built_in_settings) {
    if (setting.kind != kind) continue;
    if (owners.empty() || owners.back() != setting.owner) owners.push_back(setting.owner);
    if (setting.owner == wanted && setting.name != "version") models::set(setup, setting.name, setting.value);
  }
  if (std::ranges::find(owners, wanted) != owners.end()) return;
  std::string expected;
  for (const std::string_view owner : owners) expected.append(expected.empty() ? "" : ", ").append(owner);
  throw std::invalid_argument(std::string(kind) + " is \"" + wanted + "\"; expected one of " + expected +
                              ", or give a file's entries as settings");
}

class InProcess : public Cockpit {
 public:
  explicit InProcess(const models::Setup& setup) : engine_(setup) {}

  models::Reply exchange(const models::Frame& frame) override {
    using models::Status;
    level_flight_.observe(frame.signals.gz);
    ++frames_;
    const Status status = frame.paused ? Status::paused : frame.outside_view ? Status::outside_view : Status::ok;
    return {.status = status, .time_s = frame.time_s, .command = engine_.advance(frame)};
  }

  void reset() override { engine_.reset(); }

  [[nodiscard]] client::Health health() const override {
    return {.connected = true, .frames_answered = frames_, .problem = std::string(level_flight_.warning())};
  }

 private:
  models::Engine engine_;
  models::LevelFlightCheck level_flight_;
  std::uint64_t frames_ = 0;
};

}  // namespace

std::unique_ptr<Cockpit> open_in_process(const client::CockpitOptions& options) {
  if (options.clock == client::Clock::wall) {
    throw Unsupported("clock = wall needs a server; in process, give your own clock's reading as time_s");
  }
  models::Setup setup;
  apply_built_in(setup, "preset", options.preset);
  apply_built_in(setup, "pilot", options.pilot);
  models::set(setup, options.settings);
  return std::make_unique<InProcess>(setup);
}

}  // namespace bioconaid::c
