#include "lib/formats/units.hpp"

#include <algorithm>
#include <array>
#include <numbers>
#include <utility>

#include "lib/formats/table/cells.hpp"
#include "lib/formats/table/column.hpp"
#include "lib/text/letter_case.hpp"

namespace bioconaid::formats {
namespace {

struct KnownUnit {
  std::string_view spellings;
  Quantity quantity;
  double factor;
};

constexpr double pascal_mmhg = 1 / 133.322387415;

constexpr std::array<KnownUnit, 24> known_units{{
    {"s sec secs second seconds", Quantity::time_s, 1},
    {"ms msec millis millisecond milliseconds", Quantity::time_s, 1e-3},
    {"us usec micros microsecond microseconds", Quantity::time_s, 1e-6},
    {"ns nanos nanoseconds", Quantity::time_s, 1e-9},
    {"min mins minute minutes", Quantity::time_s, 60},
    {"h hr hour hours", Quantity::time_s, 3600},
    {"day days", Quantity::time_s, 86400},
    {"g gs g's", Quantity::acceleration_g, 1},
    {"mg", Quantity::acceleration_g, 1e-3},
    {"m/s2 m/s/s m/sec2 ms-2 ms2 mps2 mss", Quantity::acceleration_g, 1 / standard_gravity_m_s2},
    {"ft/s2 ft/s/s ft/sec2 fts2 ftsec2 fps2 fpssec", Quantity::acceleration_g, foot_m / standard_gravity_m_s2},
    {"mmhg torr", Quantity::pressure_mmhg, 1},
    {"psi psig", Quantity::pressure_mmhg, 6894.757293168 * pascal_mmhg},
    {"pa", Quantity::pressure_mmhg, pascal_mmhg},
    {"hpa mbar", Quantity::pressure_mmhg, 100 * pascal_mmhg},
    {"kpa", Quantity::pressure_mmhg, 1e3 * pascal_mmhg},
    {"bar", Quantity::pressure_mmhg, 1e5 * pascal_mmhg},
    {"deg degree degrees \u00B0", Quantity::angle_deg, 1},
    {"rad radians", Quantity::angle_deg, 180 / std::numbers::pi},
    {"v volt volts", Quantity::voltage_v, 1},
    {"mv millivolts", Quantity::voltage_v, 1e-3},
    {"uv microvolts", Quantity::voltage_v, 1e-6},
    {"ohm ohms mohm ohm/s counts % hz bpm", Quantity::other, 1},
    {"m/s ft/s deg/s rad/s kt kts ft", Quantity::other, 1},
}};

const KnownUnit* look_up_unit(std::string_view unit) {
  if (unit.size() > 16) return nullptr;
  std::string spelling = replace_all(lower_case(normalize_unit(unit)), "\u00B2", "2");
  std::erase_if(spelling, [](char c) { return c == ' ' || c == '^' || c == '_' || c == '*' || c == '.'; });
  const auto* known =
      std::ranges::find_if(known_units, [&](const KnownUnit& entry) { return has_word(entry.spellings, spelling); });
  return known == known_units.end() ? nullptr : known;
}

}  // namespace

std::optional<double> unit_factor(std::string_view unit, Quantity quantity) {
  const KnownUnit* known = look_up_unit(unit);
  if (known == nullptr || known->quantity != quantity) return std::nullopt;
  return known->factor;
}

bool is_unit(std::string_view text) { return look_up_unit(text) != nullptr; }

std::string normalize_unit(std::string_view unit) {
  unit = trim(unit);
  if (unit.size() >= 2 && (unit[0] == '(' || unit[0] == '[')) unit = trim(unit.substr(1, unit.size() - 2));
  std::string normalized(unit == "-" ? "" : unit);
  for (const auto& [from, to] :
       {std::pair{"\u00B5", "u"}, {"\u03BC", "u"}, {"_per_", "/"}, {"_PER_", "/"}, {" per ", "/"}, {" Per ", "/"}}) {
    normalized = replace_all(normalized, from, to);
  }
  return normalized;
}

}  // namespace bioconaid::formats
