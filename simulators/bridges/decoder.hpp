#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "models/frame.hpp"

namespace bioconaid::bridges {

enum class Simulator { flightgear, xplane, dcs, jsbsim };

/// What one packet contained. All members may be empty.
struct Decoded {
  bool new_flight = false;             ///< A rested pilot must be started before the frame.
  std::optional<models::Frame> frame;  ///< It has passed models::check.
  std::string_view notice;             ///< Static text for the user, about a packet that is otherwise in order.
};

/// Reads a simulator's datagrams. It uses no socket and no clock, and its memory use does not grow.
class Decoder {
 public:
  static constexpr std::size_t longest_packet = 16384;

  virtual ~Decoder() = default;

  /// Accepts any bytes. A bad packet throws std::invalid_argument that names the field, and does not affect later ones.
  Decoded decode(std::string_view packet);

 private:
  virtual Decoded read(std::string_view packet) = 0;
};

std::unique_ptr<Decoder> make_decoder(Simulator simulator);

}  // namespace bioconaid::bridges
