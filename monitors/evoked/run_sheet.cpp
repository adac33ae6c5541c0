#include "monitors/evoked/run_sheet.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "monitors/messages.hpp"
#include "monitors/options.hpp"

namespace bioconaid::monitors::evoked {

namespace {

/// A field of the run sheet or the physiology screens of Matson 1990 (figures 7 to 10, section 2.7).
struct SheetField {
  const char* key;  ///< The key in a sortie's metadata.
  const char* label;
  const char* unit = "";   ///< A field with a unit holds a number.
  double least = missing;  ///< The range that Matson's database accepts.
  double most = missing;
};

constexpr auto sheet_fields = std::to_array<SheetField>({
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

}  // namespace

void check_sheet_entry(const std::string& key, const std::string& value) {
  const auto field = std::ranges::find_if(sheet_fields, [&](const SheetField& known) { return key == known.key; });
  if (field == sheet_fields.end())
    refuse("the run sheet has no \"{:.40}\"; choose from {}", key, join(sheet_fields, &SheetField::key));
  if (*field->unit == 0 || value.empty() || !std::isnan(to_number(value))) return;
  refuse("{} is \"{:.40}\"; expected a number in {}", key, value, field->unit);
}

void add_run_sheet(const std::map<std::string, std::string>& metadata, Result& result) {
  Table sheet{"run_sheet", "Run sheet", {{"key"}, {"field"}, {"value"}, {"unit"}}};
  for (const SheetField& field : sheet_fields) {
    const auto entry = metadata.find(field.key);
    if (entry == metadata.end() || entry->second.empty()) continue;
    sheet.rows.push_back({field.key, field.label, entry->second, field.unit});
    if (const double number = to_number(entry->second); number < field.least || number > field.most) {
      result.warnings.push_back(fmt::format("{} is {:g}, outside the {:g} to {:g} of Matson 1990", field.key, number,
                                            field.least, field.most));
    }
  }
  if (!sheet.rows.empty()) result.add(std::move(sheet));
}

}  // namespace bioconaid::monitors::evoked
