#include "monitors/evoked/run_sheet.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <stdexcept>

#include "monitors/options.hpp"

namespace bioconaid::monitors::evoked {

std::span<const SheetField> sheet_fields() {
  static constexpr auto fields = std::to_array<SheetField>({
      {"run_id", "Run number"},
      {"subject", "Subject"},
      {"run_date", "Date"},
      {"run_device", "Device"},
      {"run_level_g", "Peak acceleration", "G"},
      {"run_vector", "Vector"},
      {"first_motion_s", "Time of first motion", "s"},
      {"age_years", "Age", "years"},
      {"sex", "Sex"},
      {"weight_kg", "Weight", "kg", 40, 125},
      {"temperature_c", "Core temperature", "°C", 35.5, 37.8},  // 96 to 100 °F.
      {"systolic_mmhg", "Systolic pressure", "mmHg", 90, 150},
      {"diastolic_mmhg", "Diastolic pressure", "mmHg", 50, 90},
      {"pulse_per_min", "Pulse rate", "/min", 20, 200},
      {"breaths_per_min", "Respiratory rate", "/min", 5, 30},
      {"evoked_electrodes", "Electrode pair of each channel"},
      {"evoked_resistance_ohm", "Highest electrode resistance", "ohm", 0, 10'000},  // Section 2.2.2.
      {"evoked_band", "Amplifier band"},
      {"evoked_gain", "Amplifier gain"},
      {"stimulus_site", "Stimulus site"},
      {"stimulus_rate_hz", "Stimulus rate", "Hz", 5, 10},
      {"stimulus_width_ms", "Stimulus width", "ms"},
      {"stimulus_threshold_type", "Threshold: sensation or twitch"},
      {"stimulus_threshold_ma", "Stimulus threshold", "mA", 0.1, 26.5},
      {"stimulus_level_ma", "Stimulus used", "mA", 0.1, 26.5},
      {"clinical_signs", "Clinical signs after the run"},
      {"remarks", "Remarks"},
      {"operator", "Operator"},
  });
  return fields;
}

void check_sheet_entry(const std::string& key, const std::string& value) {
  std::string keys;
  for (const SheetField& field : sheet_fields()) {
    keys += (keys.empty() ? "" : ", ") + std::string(field.key);
    if (key != field.key) continue;
    if (*field.unit == 0 || value.empty() || !std::isnan(to_number(value))) return;
    throw std::invalid_argument(fmt::format("{} is \"{:.40}\"; expected a number in {}", key, value, field.unit));
  }
  throw std::invalid_argument(fmt::format("the run sheet has no \"{:.40}\"; choose from {}", key, keys));
}

void add_run_sheet(const std::map<std::string, std::string>& metadata, Result& result) {
  Table sheet{"run_sheet", "Run sheet", {{"key"}, {"field"}, {"value"}, {"unit"}}};
  for (const SheetField& field : sheet_fields()) {
    const auto entry = metadata.find(field.key);
    if (entry == metadata.end() || entry->second.empty()) continue;
    sheet.rows.push_back({field.key, field.label, entry->second, field.unit});
    if (const double number = to_number(entry->second); number < field.least || number > field.most) {
      result.warnings.push_back(fmt::format("{} is {:g}, outside the {:g} to {:g} of Matson 1990", field.key, number,
                                            field.least, field.most));
    }
  }
  if (!sheet.rows.empty()) result.tables.push_back(std::move(sheet));
}

}  // namespace bioconaid::monitors::evoked
