#include "monitors/heart/spectral_tables.hpp"

#include <algorithm>
#include <cmath>

#include "lib/dsp/coarse_graining.hpp"
#include "lib/dsp/wigner.hpp"

namespace bioconaid::monitors::heart {
namespace {

/// A power below 1e-12 is only the rounding error of a perfectly steady rhythm.
double power_ratio(double power, double other) { return other > 1e-12 ? power / other : missing; }

/// Makes a table whose first two columns say which segment a row belongs to.
Table segment_table(const char* name, const char* title, std::vector<Column> columns, bool detail = false) {
  columns.insert(columns.begin(), {{"segment"}, {"from_s", "s", 1}});
  return {name, title, std::move(columns), {}, detail};
}

void add_segment_row(Table& table, const SegmentSpectra& spectra, std::vector<Cell> cells) {
  cells.insert(cells.begin(), {spectra.segment->label, spectra.segment->from_s});
  table.rows.push_back(std::move(cells));
}

Table bands_table(const BeatRecord& record, std::span<const SegmentSpectra> all) {
  Table table = segment_table("bands", "Power at 0.006-0.05, 0.05-0.15 and 0.15-0.45 Hz",
                              {{"variable"},
                               {"unit"},
                               {"method"},
                               {"low"},
                               {"mid"},
                               {"high"},
                               {"total"},
                               {"low_to_high", "", 2},
                               {"mid_to_high", "", 2},
                               {"high_to_total", "", 2}});
  for (const auto& segment : all) {
    for (const auto& entry : segment.by_variable) {
      const std::string unit = record.unit(entry.first);
      const auto add = [&](const char* method, double (Spectra::*power)(const Band&) const) {
        const double low = (entry.second.*power)(knapp_evans_bands[0]);
        const double mid = (entry.second.*power)(knapp_evans_bands[1]);
        const double high = (entry.second.*power)(knapp_evans_bands[2]);
        add_segment_row(table, segment,
                        {name(entry.first), unit.empty() ? unit : unit + "^2", method, low, mid, high, low + mid + high,
                         power_ratio(low, high), power_ratio(mid, high), power_ratio(high, low + mid + high)});
      };
      add("welch", &Spectra::welch_power);
      add("ar", &Spectra::pole_power);
    }
  }
  return table;
}

Table standard_bands_table(std::span<const SegmentSpectra> all) {
  Table table = segment_table("standard_bands",
                              "The interval's power at 0.0033-0.04, 0.04-0.15 and 0.15-0.4 Hz, by Welch's method",
                              {{"vlf_ms2", "ms^2"},
                               {"lf_ms2", "ms^2"},
                               {"hf_ms2", "ms^2"},
                               {"lf_to_hf", "", 2},
                               {"lf_nu", "%", 1},
                               {"lf_peak_hz", "Hz", 3},
                               {"hf_peak_hz", "Hz", 3},
                               {"sections", "", 0},
                               {"section_s", "s", 1}});
  for (const auto& segment : all) {
    const Spectra& spectra = segment.by_variable.at(Variable::interval);
    const auto peak_hz = [&](const Band& band) {
      return spectra.resolves(band) ? spectra.welch.peak_hz(band.low_hz, band.high_hz) : missing;
    };
    const double lf = spectra.welch_power(standard_bands[1]);
    const double hf = spectra.welch_power(standard_bands[2]);
    add_segment_row(table, segment,
                    {spectra.welch_power(standard_bands[0]), lf, hf, power_ratio(lf, hf),
                     100.0 * power_ratio(lf, lf + hf), peak_hz(standard_bands[1]), peak_hz(standard_bands[2]),
                     spectra.sections.count, static_cast<double>(spectra.sections.welch.segment) / series_rate_hz});
  }
  return table;
}

/// The indices of King et al., from an abstract in Knapp and Evans 1997.
Table fractal_table(std::span<const SegmentSpectra> all) {
  Table table =
      segment_table("fractal", "The interval's power, coarse-grained: harmonic below and above 0.15 Hz, and fractal",
                    {{"total_ms2", "ms^2"},
                     {"fractal_ms2", "ms^2"},
                     {"low_ms2", "ms^2"},
                     {"high_ms2", "ms^2"},
                     {"beta", "", 2},
                     {"high_to_total", "", 2},
                     {"low_to_high", "", 2}});
  for (const auto& segment : all) {
    const Spectra& spectra = segment.by_variable.at(Variable::interval);
    if (spectra.sections.count < 2 || !spectra.resolves(knapp_evans_bands[0])) continue;
    const auto fractal = dsp::fractal_part(spectra.welch, spectra.sections.count);
    const auto harmonic = [&](double low_hz, double high_hz) {
      return std::max(spectra.welch.power(low_hz, high_hz) - fractal.power(low_hz, high_hz), 0.0);
    };
    const double total = spectra.welch.power(0.0, 0.5);
    const double low = harmonic(0.0, 0.15);
    const double high = harmonic(0.15, 0.5);
    add_segment_row(table, segment,
                    {total, total - low - high, low, high, dsp::spectral_exponent(fractal, 0.025, 0.3),
                     power_ratio(high, total), power_ratio(low, high)});
  }
  return table;
}

Table transfer_table(const BeatRecord& record, std::span<const SegmentSpectra> all) {
  Table table = segment_table("transfer", "Transfer to the interval, where the cross-spectrum peaks in each band",
                              {{"input"},
                               {"band"},
                               {"frequency_hz", "Hz", 3},
                               {"gain"},
                               {"unit"},
                               {"phase_deg", "deg", 0},
                               {"coherence", "", 2},
                               {"chance_coherence", "", 2}});
  for (const auto& segment : all) {
    const Spectra& interval = segment.by_variable.at(Variable::interval);
    // Unrelated signals exceed this coherence at 5 % of frequencies. Overlapping sections each count as 0.95.
    const double chance = 1.0 - std::pow(0.05, 1.0 / (0.95 * static_cast<double>(interval.sections.count) - 1.0));
    for (const auto& [input, cross] : segment.cross_spectra) {
      dsp::Spectrum magnitude{cross.x.step_hz, {}};
      for (const auto& value : cross.xy) magnitude.density.push_back(std::abs(value));
      for (const Band& band : knapp_evans_bands) {
        const double peak_hz = magnitude.peak_hz(band.low_hz, band.high_hz);
        if (!interval.resolves(band) || std::isnan(peak_hz)) continue;
        const auto bin = static_cast<std::size_t>(std::lround(peak_hz / magnitude.step_hz));
        const std::string unit = record.unit(input);
        add_segment_row(table, segment,
                        {name(input), band.name, peak_hz, cross.gain(bin), "ms/" + (unit.empty() ? "unit" : unit),
                         cross.phase_deg(bin), cross.coherence(bin), chance});
      }
    }
  }
  return table;
}

void add_detail_tables(std::span<const SegmentSpectra> all, Result& result) {
  Table poles = segment_table("poles", "Autoregressive components",
                              {{"variable"}, {"order"}, {"frequency_hz", "Hz"}, {"power"}}, true);
  Table densities = segment_table("spectra", "Spectral densities",
                                  {{"variable"}, {"method"}, {"frequency_hz", "Hz"}, {"density"}}, true);
  Table crosses =
      segment_table("cross_spectra", "Transfer to the interval at each frequency",
                    {{"input"}, {"frequency_hz", "Hz"}, {"gain"}, {"phase_deg", "deg"}, {"coherence"}}, true);
  for (const auto& segment : all) {
    for (const auto& [variable, spectra] : segment.by_variable) {
      for (const auto& pole : spectra.poles)
        add_segment_row(poles, segment, {name(variable), spectra.model.a.size(), pole.frequency_hz, pole.power});
      for (const auto& [method, spectrum] :
           {std::pair{"welch", spectra.welch}, {"ar", autoregressive_density(spectra)}}) {
        for (std::size_t bin = 0; spectrum.frequency_hz(bin) <= highest_shown_hz; ++bin) {
          add_segment_row(densities, segment,
                          {name(variable), method, spectrum.frequency_hz(bin), spectrum.density[bin]});
        }
      }
    }
    for (const auto& [input, cross] : segment.cross_spectra) {
      for (std::size_t bin = 1; cross.x.frequency_hz(bin) <= highest_shown_hz; ++bin) {
        add_segment_row(
            crosses, segment,
            {name(input), cross.x.frequency_hz(bin), cross.gain(bin), cross.phase_deg(bin), cross.coherence(bin)});
      }
    }
  }
  result.add(std::move(poles), std::move(densities), std::move(crosses));
}

}  // namespace

std::vector<SegmentSpectra> spectra_by_segment(const BeatRecord& record) {
  std::vector<SegmentSpectra> all;
  for (const Segment& segment : record.segments) {
    SegmentSpectra found{&segment};
    for (const Variable variable : all_variables) {
      auto spectra = spectra_of(between(record.beats, segment.from_s, segment.to_s), variable, record.method);
      if (spectra) found.by_variable.emplace(variable, std::move(*spectra));
    }
    if (!found.by_variable.contains(Variable::interval)) continue;
    const Spectra& interval = found.by_variable.at(Variable::interval);
    for (const Variable input : {Variable::systolic, Variable::respiration}) {
      if (!found.by_variable.contains(input) || interval.sections.count < 3)
        continue;  // With fewer sections, any two signals seem coherent.
      found.cross_spectra[input] = dsp::cross_spectrum(found.by_variable.at(input).series, interval.series,
                                                       series_rate_hz, interval.sections.welch);
    }
    all.push_back(std::move(found));
  }
  return all;
}

dsp::Spectrum autoregressive_density(const Spectra& spectra) { return spectra.model.spectrum(slow_rate_hz, 500); }

void add_spectral_tables(const BeatRecord& record, std::span<const SegmentSpectra> spectra, Result& result) {
  result.add(bands_table(record, spectra), standard_bands_table(spectra), fractal_table(spectra),
             transfer_table(record, spectra));
  add_detail_tables(spectra, result);
}

void add_wigner_tables(const BeatRecord& record, Result& result) {
  constexpr std::size_t max_map_times = 400;
  // Lags of 32 s either way resolve the bands; smoothing over 40 s removes the false terms between them.
  constexpr dsp::WignerOptions options{.lag_half_width = 40, .time_half_width = 25, .hop = 5};
  Table bands =
      detail_table("wigner_bands", "The interval's power over time, by the smoothed pseudo Wigner distribution",
                   {{"time_s", "s"}, {"low_ms2", "ms^2"}, {"mid_ms2", "ms^2"}, {"high_ms2", "ms^2"}});
  Table map = detail_table("wigner", "That distribution by time and frequency",
                           {{"time_s", "s"}, {"frequency_hz", "Hz"}, {"density", "ms^2/Hz"}});

  const auto slow = slow_series_of(series_of(record.beats, Variable::interval, record.method.interpolation));
  if (static_cast<double>(slow.size()) >= knapp_evans_bands.back().shortest_s * slow_rate_hz) {
    const auto slices = dsp::smoothed_pseudo_wigner(slow, slow_rate_hz, options);
    for (std::size_t i = 0; i < slices.size(); ++i) {
      const double time_s = record.beats[0].time_s + static_cast<double>(i * options.hop) / slow_rate_hz;
      auto& row = bands.rows.emplace_back(1, Cell(time_s));
      for (const Band& band : knapp_evans_bands) row.emplace_back(slices[i].power(band.low_hz, band.high_hz));
      if (i % (slices.size() / max_map_times + 1) != 0) continue;
      for (std::size_t bin = 0; slices[i].frequency_hz(bin) <= highest_shown_hz; ++bin) {
        map.rows.push_back({time_s, slices[i].frequency_hz(bin), slices[i].density[bin]});
      }
    }
  }
  result.add(std::move(bands), std::move(map));
}

}  // namespace bioconaid::monitors::heart
