#include "simulators/bridges/jsbsim.hpp"

#include <fmt/core.h>

#include <stdexcept>

#include "simulators/bridges/fields.hpp"

namespace bioconaid::bridges {

JsbsimDecoder::Columns JsbsimDecoder::columns_of(const Fields& labels) {
  const auto column = [&](std::string_view name, std::string_view or_name) -> std::optional<std::size_t> {
    for (const std::string_view wanted : {name, or_name}) {
      for (std::size_t i = 1; i < labels.size(); ++i) {
        if (labels.text(i) == wanted) return i - 1;
      }
    }
    return std::nullopt;
  };
  // The load at the pilot's seat, where z is down, is preferred to Nz at the centre of gravity.
  const auto gz = column("n-pilot-z-norm", "Nz");
  return {.count = labels.size() - 1,
          .gz = gz,
          .gx = column("n-pilot-x-norm", "Nx"),
          .roll = column("phi-deg", "Phi (deg)"),
          .heading = column("psi-deg", "Psi (deg)"),
          .gz_sign = gz && labels.text(*gz + 1) == "Nz" ? 1.0 : -1.0};
}

Decoded JsbsimDecoder::read(std::string_view packet) {
  if (packet.starts_with("<STATUS>")) return {};
  const Fields fields(packet);
  if (packet.starts_with("<LABELS>")) {
    labelled_ = columns_of(fields);
    return {.new_flight = true};
  }

  constexpr Columns shipped{.count = 6, .gz = 1, .gx = 2, .roll = 3, .heading = 4};
  const bool labels_fit = labelled_ && labelled_->count == fields.size();
  if (!labels_fit && (fields.size() != shipped.count || fields.text(0) != fields.text(shipped.count - 1))) {
    throw std::invalid_argument(
        fmt::format("no <LABELS> line has named its {} columns; use the output directive bioconaid.xml, or start "
                    "JSBSim after the bridge",
                    fields.size()));
  }
  const Columns& columns = labels_fit ? *labelled_ : shipped;
  if (!columns.gz) {
    throw std::invalid_argument("gz is missing: add accelerations/n-pilot-z-norm or accelerations/Nz to the output");
  }

  models::Frame frame{.time_s = fields.number(0, "time_s"),
                      .signals = {.gz = columns.gz_sign * fields.number(*columns.gz, "gz")}};
  if (columns.gx) frame.signals.gx = fields.number(*columns.gx, "gx");
  if (columns.roll) frame.roll_deg = fields.number(*columns.roll, "roll_deg");
  if (columns.heading) frame.heading_deg = fields.number(*columns.heading, "heading_deg");
  return {.frame = frame};
}

}  // namespace bioconaid::bridges
