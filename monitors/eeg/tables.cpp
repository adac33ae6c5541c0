#include "monitors/eeg/tables.hpp"

#include <cmath>
#include <map>

#include "monitors/eeg/baseline.hpp"

namespace bioconaid::monitors::eeg {
namespace {

void add_lead_rows(const std::string& label, const std::string& lead, const dsp::Spectrum& spectrum, Table& shapes,
                   Table& densities) {
  const double total_uv2 = spectrum.power(bands.front().low_hz, bands.back().high_hz);
  for (const Band& band : bands) {
    const BandShape shape = shape_of(spectrum, band);
    shapes.rows.push_back({label, lead, band.name, shape.power_uv2, 100 * shape.power_uv2 / total_uv2, shape.mean_hz,
                           shape.bandwidth_hz});
  }
  for (std::size_t bin = 0; bin < spectrum.density.size(); ++bin) {
    densities.rows.push_back({label, lead, spectrum.frequency_hz(bin), spectrum.density[bin]});
  }
}

void add_pair_rows(const std::string& label, const std::string& pair, const dsp::CrossSpectrum& cross, Table& coherence,
                   Table& densities) {
  auto& row = coherence.rows.emplace_back(std::vector<Cell>{label, pair});
  for (const Band& band : bands) row.emplace_back(coherence_in(cross, band));
  for (std::size_t bin = 0; bin < cross.xy.size(); ++bin) {
    densities.rows.push_back({label, pair, cross.x.frequency_hz(bin), std::abs(cross.xy[bin]), cross.phase_deg(bin),
                              std::sqrt(cross.coherence(bin))});
  }
}

}  // namespace

void add_segment_tables(std::span<const EpochGroup> groups, const Montage& montage, Result& result) {
  Table segments{"segments",
                 "Segments",
                 {{"segment"}, {"from_s", "s", 1}, {"to_s", "s", 1}, {"gz", "G", 2}, {"epochs"}, {"rejected"}}};
  Table shapes{"bands",
               "The four bands",
               {{"segment"},
                {"lead"},
                {"band"},
                {"power_uv2", "uV²"},
                {"share_percent", "%", 1},
                {"mean_hz", "Hz", 2},
                {"bandwidth_hz", "Hz", 2}}};
  Table coherence{"coherence", "Coherence (magnitude, not squared)", {{"segment"}, {"leads"}}};
  for (const Band& band : bands) coherence.columns.push_back({band.name, "", 2});
  Table autos = detail_table("spectra", "Autospectra",
                             {{"segment"}, {"lead"}, {"frequency_hz", "Hz"}, {"density_uv2_per_hz", "uV²/Hz"}});
  Table crosses = detail_table("cross_spectra", "Cross-spectra",
                               {{"segment"},
                                {"leads"},
                                {"frequency_hz", "Hz"},
                                {"magnitude_uv2_per_hz", "uV²/Hz"},
                                {"phase_deg", "deg"},
                                {"coherence"}});
  for (const EpochGroup& group : groups) {
    const Segment& segment = group.segment;
    segments.rows.push_back(
        {segment.label, segment.from_s, segment.to_s, segment.gz, group.clean.size(), group.rejected});
    std::vector<const Spectra*> each;
    each.reserve(group.clean.size());
    for (const Epoch* epoch : group.clean) each.push_back(&epoch->spectra);
    const Spectra mean = Spectra::mean(each);
    for (std::size_t lead = 0; lead < mean.leads.size(); ++lead)
      add_lead_rows(segment.label, montage.leads[lead].name, mean.leads[lead], shapes, autos);
    for (std::size_t pair = 0; pair < mean.pairs.size(); ++pair) {
      const auto [one, other] = montage.pairs[pair];
      add_pair_rows(segment.label, Measure{montage.leads[one].name, montage.leads[other].name}.leads(),
                    mean.pairs[pair], coherence, crosses);
    }
  }
  coherence.detail = montage.pairs.empty();
  for (Table* table : {&segments, &shapes, &coherence, &autos, &crosses}) result.add(std::move(*table));
}

void add_epoch_tables(std::span<const Epoch> epochs, std::span<const Classification> classifications,
                      const Montage& montage, Result& result) {
  Table each = detail_table("epochs", "Every epoch's fault or state",
                            {{"from_s", "s"},
                             {"to_s", "s"},
                             {"fault"},
                             {"faulty_lead"},
                             {"state"},
                             {"probability"},
                             {"drowsiness"},
                             {"warning"}});
  Table measured = detail_table("epoch_measures", "Every clean epoch's measures", {{"from_s", "s"}});
  const std::vector<Measure> measures = montage.band_measures();
  for (const Measure& measure : measures)
    measured.columns.push_back({measure.leads() + ' ' + measure.band + ' ' + measure.quantity});
  Table map = detail_table("map", "The time-frequency map", {{"from_s", "s"}, {"lead"}});
  for (int hz = 1; hz <= highest_listed_hz; ++hz)
    map.columns.push_back({"db_at_" + std::to_string(hz) + "_hz", "dB re 1 uV²"});
  std::map<std::pair<std::string, std::string>, int> faults;
  for (std::size_t index = 0; index < epochs.size(); ++index) {
    const Epoch& epoch = epochs[index];
    const Classification classification = classifications.empty() ? Classification{} : classifications[index];
    each.rows.push_back({epoch.from_s, epoch.to_s, epoch.fault, epoch.faulty_lead, classification.state,
                         classification.probability, classification.drowsiness, classification.warning});
    if (!epoch.clean()) {
      ++faults[{epoch.faulty_lead, epoch.fault}];
      continue;
    }
    auto value = epoch.values.begin();
    const auto add_row = [&value](Table& table, std::vector<Cell> row) {
      while (row.size() < table.columns.size()) row.emplace_back(*value++);
      table.rows.push_back(std::move(row));
    };
    add_row(measured, {epoch.from_s});
    for (const Lead& lead : montage.leads) add_row(map, {epoch.from_s, lead.name});
  }
  Table rejected{"rejected", "Rejected epochs, by the first lead at fault", {{"lead"}, {"fault"}, {"epochs"}}};
  for (const auto& [cause, count] : faults) rejected.rows.push_back({cause.first, cause.second, count});
  for (Table* table : {&rejected, &each, &measured, &map}) result.add(std::move(*table));
}

void add_departure_tables(std::span<const EpochGroup> groups, const Montage& montage, const Baseline& baseline,
                          Result& result) {
  Table powers{"departures",
               "Departures of power from the baseline; z is in its deviations from epoch to epoch",
               {{"segment"}, {"lead"}}};
  for (const Band& band : bands) {
    powers.columns.insert(powers.columns.end(),
                          {{band.name + std::string("_db"), "dB", 1}, {band.name + std::string("_z"), "", 1}});
  }
  Table all = detail_table("all_departures", "Departures of every measure, and of each hertz",
                           {{"segment"}, {"leads"}, {"band"}, {"quantity"}, {"value"}, {"change"}, {"z"}});
  for (const EpochGroup& group : groups) {
    std::string lead;
    for (const auto& [measure, value, change, z] : departures(group.clean, montage, baseline)) {
      all.rows.push_back({group.segment.label, measure.leads(), measure.band, measure.quantity, value, change, z});
      for (std::size_t band = 0; band < bands.size(); ++band) {
        if (measure.quantity != "power_db" || measure.band != bands.at(band).name) continue;
        if (std::exchange(lead, measure.lead) != measure.lead) {
          powers.rows.push_back({group.segment.label, lead});
          powers.rows.back().resize(powers.columns.size(), missing);
        }
        powers.rows.back()[2 + 2 * band] = change;
        powers.rows.back()[3 + 2 * band] = z;
      }
    }
  }
  result.add(powers, all);
}

}  // namespace bioconaid::monitors::eeg
