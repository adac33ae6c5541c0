#pragma once

#include "simulators/bridges/decoder.hpp"

namespace bioconaid::bridges {

class Fields;

/// Reads JSBSim's socket output: any layout after its <LABELS> line, and that of files/jsbsim/bioconaid.xml without.
class JsbsimDecoder : public Decoder {
  struct Columns {
    std::size_t count = 0;
    std::optional<std::size_t> gz;
    std::optional<std::size_t> gx;
    std::optional<std::size_t> roll;
    std::optional<std::size_t> heading;
    double gz_sign = -1.0;
  };

  Decoded read(std::string_view packet) override;
  static Columns columns_of(const Fields& labels);

  std::optional<Columns> labelled_;
};

}  // namespace bioconaid::bridges
