#include "monitors/evoked/tables.hpp"

#include <cmath>
#include <map>

namespace bioconaid::monitors::evoked {
namespace {

Table wave_table(const char* name, const char* title, std::vector<Column> columns, bool detail = false) {
  columns.insert(columns.begin(), {{"segment"}, {"condition"}, {"lead"}});
  return {name, title, std::move(columns), {}, detail};
}

std::vector<Cell>& add_wave_row(Table& table, const Wave& wave, std::initializer_list<Cell> more) {
  auto& row = table.rows.emplace_back(std::vector<Cell>{wave.segment, wave.condition, wave.lead});
  row.insert(row.end(), more);
  return row;
}

/// The components of one pathway may be clearest in different leads: N13 at the neck, N20 on the scalp.
Table conduction_table(std::span<const Wave> waves, const Protocol& protocol) {
  struct Clearest {
    Peak peak;
    std::string lead;
  };
  Table table{"conduction",
              "Conduction times, between clear peaks",
              {{"segment"}, {"condition"}, {"from"}, {"from_lead"}, {"to"}, {"to_lead"}, {"time_ms", "ms", 2}}};
  for (std::size_t first = 0; first + protocol.leads.size() <= waves.size() && !waves[first].difference;
       first += protocol.leads.size()) {
    std::map<std::string, Clearest> found;
    for (const Wave& wave : waves.subspan(first, protocol.leads.size())) {
      for (const Component& component : protocol.components) {
        const Peak peak = find_peak(wave.mean_uv, wave.error_uv, component, protocol);
        if (!peak.clear) continue;
        Clearest& best = found.try_emplace(component.name, Clearest{peak, wave.lead}).first->second;
        if (std::abs(peak.amplitude_uv / peak.error_uv) > std::abs(best.peak.amplitude_uv / best.peak.error_uv))
          best = {peak, wave.lead};
      }
    }
    for (const auto& [from, to] :
         {std::pair{"N11", "N13"}, {"N13", "P14"}, {"P14", "N20"}, {"N13", "N20"}, {"N11", "N20"}}) {
      if (!found.contains(from) || !found.contains(to)) continue;
      table.rows.push_back({waves[first].segment, waves[first].condition, from, found[from].lead, to, found[to].lead,
                            found[to].peak.latency_ms - found[from].peak.latency_ms});
    }
  }
  table.detail = table.rows.empty();
  return table;
}

}  // namespace

void add_superaverage_tables(std::span<const Wave> waves, const Protocol& protocol, Result& result) {
  Table peaks =
      wave_table("peaks", "Peaks of the superaverages and differences; a clear one stands 3 errors from zero",
                 {{"peak"}, {"latency_ms", "ms", 2}, {"amplitude_uv", "uV", 2}, {"error_uv", "uV", 2}, {"clear"}});
  Table samples = wave_table("waves", "The superaverages and differences",
                             {{"time_ms", "ms"}, {"mean_uv", "uV"}, {"deviation_uv", "uV"}, {"error_uv", "uV"}}, true);
  for (const Wave& wave : waves) {
    for (const Component& component : protocol.components) {
      const Peak peak = find_peak(wave.mean_uv, wave.error_uv, component, protocol);
      add_wave_row(peaks, wave,
                   {component.name, peak.latency_ms, peak.amplitude_uv, peak.error_uv, peak.clear ? "yes" : "no"});
    }
    for (std::size_t index = 0; index < wave.mean_uv.size(); ++index) {
      add_wave_row(samples, wave,
                   {protocol.time_ms(static_cast<double>(index)), wave.mean_uv[index], wave.deviation_uv[index],
                    wave.error_uv[index]});
    }
  }
  result.add(peaks, conduction_table(waves, protocol), samples);
}

void add_series_tables(std::span<const Wave> superaverages, std::span<const Wave> series, const Protocol& protocol,
                       Result& result) {
  const std::vector<Column> shift_columns{
      {"time_s", "s", 1}, {"sweeps"}, {"shift_ms", "ms", 3}, {"correlation", "", 2}, {"matched_gain", "", 2}};
  const auto add_shift = [](Table & table, const Wave& wave) -> auto& {
    return add_wave_row(
        table, wave, {wave.time_s, wave.sweeps, wave.shift.shift_ms, wave.shift.correlation, wave.shift.matched_gain});
  };
  Table shifts = wave_table("shifts", "Latency shifts of the superaverages from the baseline's", shift_columns);
  for (const Wave& wave : superaverages) {
    if (!std::isnan(wave.shift.matched_gain)) add_shift(shifts, wave);
  }
  shifts.detail = shifts.rows.empty();

  Table each = wave_table("series", "Each average's shift and peaks", shift_columns, true);
  for (const Component& component : protocol.components) {
    each.columns.insert(each.columns.end(), {{component.name + "_ms", "ms"}, {component.name + "_uv", "uV"}});
  }
  Table samples = wave_table("series_waves", "Each average, and the differences average for average",
                             {{"average"}, {"time_ms", "ms"}, {"mean_uv", "uV"}, {"deviation_uv", "uV"}}, true);
  for (const Wave& wave : series) {
    std::vector<Cell>& row = add_shift(each, wave);
    for (const Component& component : protocol.components) {
      const Peak peak = find_peak(wave.mean_uv, wave.error_uv, component, protocol);
      row.insert(row.end(), {peak.latency_ms, peak.amplitude_uv});
    }
    for (std::size_t index = 0; index < wave.mean_uv.size(); ++index) {
      add_wave_row(
          samples, wave,
          {wave.ordinal, protocol.time_ms(static_cast<double>(index)), wave.mean_uv[index], wave.deviation_uv[index]});
    }
  }
  for (Table* table : {&shifts, &each, &samples}) result.add(std::move(*table));
}

}  // namespace bioconaid::monitors::evoked
