#include "simulators/bridges/dcs.hpp"

#include <utility>

#include "simulators/bridges/fields.hpp"

namespace bioconaid::bridges {

Decoded DcsDecoder::read(std::string_view packet) {
  const Fields fields(packet);
  const bool flying = fields.text(1) != "0";
  fields.expect("dcs", flying ? 9 : 2, "Export.lua");
  if (!flying) {
    return {.new_flight = std::exchange(flight_, 0.0) != 0.0,
            .notice = "DCS has no aircraft to report: take a slot, on a server that allows player export"};
  }

  const double flight = fields.number(1, "flight");
  const models::Frame frame{.time_s = fields.number(2, "time_s"),
                            .signals = {.gz = fields.number(3, "gz"), .gx = fields.number(4, "gx")},
                            .paused = fields.flag(7, "paused"),
                            .outside_view = fields.flag(8, "outside view"),
                            .roll_deg = fields.number(5, "roll_deg"),
                            .heading_deg = fields.number(6, "heading_deg")};
  models::check(frame);  // Checked before `flight_` changes, so that the next good frame starts the new flight.
  return {.new_flight = std::exchange(flight_, flight) != flight, .frame = frame};
}

}  // namespace bioconaid::bridges
