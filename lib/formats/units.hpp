#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace bioconaid::formats {

constexpr double standard_gravity_m_s2 = 9.80665;
constexpr double foot_m = 0.3048;

/// Each is converted to the unit that its name ends in.
enum class Quantity { time_s, acceleration_g, pressure_mmhg, angle_deg, voltage_v, other };

/// The factor from `unit`, however it is spelt, to the unit of `quantity`; nothing if it is no unit of that.
std::optional<double> unit_factor(std::string_view unit, Quantity quantity);

bool is_unit(std::string_view text);

/// Removes brackets, and writes "u" for micro and "/" for "_per_".
std::string normalize_unit(std::string_view unit);

}  // namespace bioconaid::formats
