#include "sortie/store/reader.hpp"

#include <algorithm>

#include "sortie/store/block_cursor.hpp"
#include "sortie/store/open.hpp"
#include "sortie/store/stored_runs.hpp"

namespace bioconaid::sortie {
namespace {

std::map<std::string, std::string> read_map(Database& database, const char* sql) {
  std::map<std::string, std::string> pairs;
  for (Statement row(database, sql); row.next();) pairs[row.text(0)] = row.text(1);
  return pairs;
}

Header read_header(Database& database) {
  Statement row(database,
                "SELECT strftime('%s', started), program_version, tick_hz, end_tick, finished, lost_ticks,"
                " lost_samples, lost_actions, duration_s, peak_gz, least_gz, least_pv_mmhg, least_reserve,"
                " least_half_angle_deg, clear_s, greyout_s, blackout_s, gloc_s, recovering_s, redout_s FROM sortie");
  if (!row.next()) database.damaged("it has no header");
  const auto count = [&](int column) { return static_cast<std::uint64_t>(row.integer(column)); };
  Header header{.id = database.path().stem().string(),
                .started = row.integer(0),
                .program_version = row.text(1),
                .tick_hz = row.real(2),
                .end_tick = row.integer(3),
                .finished = row.integer(4) != 0,
                .losses = {count(5), count(6), count(7)}};
  constexpr std::int64_t most_ticks = std::int64_t{1} << 48;
  if (!(header.tick_hz >= 1.0 && header.tick_hz <= 1e6) || header.end_tick < 0 || header.end_tick > most_ticks) {
    database.damaged("its header is out of range");
  }
  if (header.end_tick > 0) {
    header.totals = {row.real(8), row.real(9), row.real(10), row.real(11), row.real(12), row.real(13)};
    for (std::size_t i = 0; i < state_count; ++i) header.totals.state_s.at(i) = row.real(14 + static_cast<int>(i));
  }
  header.metadata = read_map(database, "SELECT key, value FROM metadata");
  return header;
}

}  // namespace

bool is_sortie(const std::filesystem::path& path) {
  std::error_code ignored;
  try {
    return std::filesystem::is_regular_file(path, ignored) && has_signature(Database(path, 0));
  } catch (const std::exception&) {
    return false;
  }
}

std::string Header::about(const std::string& key) const {
  const auto found = metadata.find(key);
  return found == metadata.end() ? "" : found->second;
}

Reader::Reader(const std::filesystem::path& path) : database_(open_sortie(path)), header_(read_header(*database_)) {}

Reader::~Reader() = default;

models::SettingList Reader::settings() const {
  models::SettingList settings;
  for (Statement row(*database_, "SELECT name, value FROM settings ORDER BY rowid"); row.next();) {
    settings.emplace_back(row.text(0), models::stored_value(row.text(0), row.text(1)));
  }
  return settings;
}

std::vector<Action> Reader::actions(const std::string& kind) const {
  std::vector<Action> actions;
  std::map<std::int64_t, std::size_t> places;
  Statement row(*database_, "SELECT id, tick, kind, text, who FROM actions WHERE ?1 IN ('', kind) ORDER BY tick, id");
  for (row.with(kind); row.next();) {
    places[row.integer(0)] = actions.size();
    actions.push_back({row.integer(1), row.text(2), row.text(3), row.text(4)});
  }
  for (Statement value(*database_, "SELECT action, name, value FROM action_values ORDER BY rowid"); value.next();) {
    const auto place = places.find(value.integer(0));
    if (place == places.end()) continue;
    actions[place->second].values.emplace_back(value.text(1), models::stored_value(value.text(1), value.text(2)));
  }
  return actions;
}

std::vector<Episode> Reader::episodes() const {
  std::vector<Episode> episodes;
  for (Statement row(*database_, "SELECT state, from_s, to_s, peak_gz FROM episodes ORDER BY id"); row.next();) {
    for (std::size_t number = 0; number < state_count; ++number) {
      const auto state = static_cast<models::State>(number);
      if (models::name(state) == row.blob(0)) episodes.push_back({state, row.real(1), row.real(2), row.real(3)});
    }
  }
  return episodes;
}

std::map<std::string, std::string> Reader::answers() const {
  return read_map(*database_, "SELECT question, answer FROM answers");
}

std::vector<SignalFormat> Reader::signals() const {
  constexpr std::int64_t most_channels = 1024;
  std::vector<SignalFormat> signals;
  for (Statement row(*database_, "SELECT name, unit, rate_hz, channels FROM signals ORDER BY id"); row.next();) {
    if (!(row.real(2) > 0.0 && row.real(2) <= 1e7) || row.integer(3) < 1 || row.integer(3) > most_channels) {
      database_->damaged("a signal's rate or channels are out of range");
    }
    signals.push_back({row.text(0), row.text(1), row.real(2), static_cast<std::size_t>(row.integer(3))});
  }
  return signals;
}

void Reader::play(const OnTick& on_tick, const OnAction& on_action, TickRange range) const {
  const std::vector<Action> all = on_action ? actions() : std::vector<Action>();
  auto action = range.from <= 0 ? all.begin() : std::ranges::lower_bound(all, range.from, {}, &Action::tick);
  const auto act_until = [&](std::int64_t tick) {
    for (; action != all.end() && action->tick <= tick; ++action) on_action(*action);
  };

  BlockCursor cursor(*database_, range.from, std::min(range.to, header_.end_tick));
  while (const Tick* tick = cursor.next()) {
    act_until(tick->index);
    on_tick(*tick);
  }
  if (range.to > range.from) act_until(range.to - 1);
}

void Reader::read_samples(std::size_t signal, const OnSamples& on_samples, double from_s, double to_s) const {
  const std::size_t channels = signals().at(signal).channels;
  for (const StoredRun& run : find_runs(*database_, signal, from_s, to_s)) {
    const std::vector<float> values = read_run(*database_, run, channels);
    on_samples(run.from_s, run.step_s(values.size() / channels), values);
  }
}

}  // namespace bioconaid::sortie
