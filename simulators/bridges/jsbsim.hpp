#pragma once

#include "simulators/bridges/decoder.hpp"

namespace bioconaid::bridges {

class Fields;

/// Reads JSBSim's socket output. After a <LABELS> line it reads any layout of columns. Without one, it expects the
/// layout of files/jsbsim/bioconaid.xml.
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
