#include "simulators/bridges/flightgear.hpp"

#include <fmt/core.h>

#include <stdexcept>
#include <utility>

#include "simulators/bridges/fields.hpp"

namespace bioconaid::bridges {

Decoded FlightGearDecoder::read(std::string_view packet) {
  constexpr double one_g_ft_s2 = 32.174;
  const Fields fields(packet);
  fields.expect("flightgear", 11, "the protocol file bioconaid.xml");
  const double flight = fields.number(1, "flight");
  if (flight == 0.0) {
    return {.new_flight = std::exchange(flight_, 0.0) != 0.0,
            .notice = "FlightGear is loading; if it is already flying, it was started without the --addon flag"};
  }

  // Body axes: x is forward and z down, so level flight reads -1 G.
  const models::Signals signals{.gz = -fields.number(3, "gz") / one_g_ft_s2,
                                .gx = fields.number(4, "gx") / one_g_ft_s2};
  if (signals.gz == 0.0 && signals.gx == 0.0) {
    throw std::invalid_argument("gz is missing: this flight model leaves /accelerations/pilot at 0, as the UFO does");
  }
  const bool replay = fields.flag(8, "replay");
  // View 0 is the cockpit, but an aircraft without a 3D cockpit does not mark it as internal.
  const bool inside = fields.flag(9, "internal view") || fields.number(10, "view number") == 0.0;
  const models::Frame frame{.time_s = fields.number(2, "time_s"),
                            .signals = signals,
                            .paused = fields.flag(7, "paused") || replay,
                            .outside_view = !inside || replay,
                            .roll_deg = fields.number(5, "roll_deg"),
                            .heading_deg = fields.number(6, "heading_deg")};
  models::check(frame);  // Checked before `flight_` changes, so that the next good frame starts the new flight.
  return {.new_flight = std::exchange(flight_, flight) != flight, .frame = frame};
}

std::string flightgear_dimming_line(const models::Picture& picture, std::uint64_t sequence) {
  // FlightGear can only tint the whole screen and cannot draw a tunnel, so it gets the mean of the centre and the side.
  // The shade of red is the same as in the console.
  constexpr double reddest = 0.8;
  constexpr double red_level = 170.0 / 255.0;
  const double light = 0.5 * (picture.brightness_center + picture.brightness_side);
  const double red = reddest * picture.redness;
  const double alpha = 1.0 - light * (1.0 - red);
  return fmt::format("{:.4f},{:.4f},{}\n", alpha, alpha > 0.0 ? red_level * red / alpha : 0.0, sequence % 1'000'000);
}

}  // namespace bioconaid::bridges
