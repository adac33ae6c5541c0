#pragma once

#include <array>

#include "models/command.hpp"

namespace bioconaid::client {

/// Returns the shader's `bioconaid_picture`, for glUniform4fv(location, 3, uniforms.data()). Each level is passed as 1
/// minus the level, so that a uniform which was never set leaves the screen clear and not black.
inline std::array<float, 12> shader_uniforms(const models::Picture& picture) {
  const auto as_is = [](double value) { return static_cast<float>(value); };
  const auto lost = [](double level) { return static_cast<float>(1.0 - level); };
  return {lost(picture.brightness_center),  lost(picture.brightness_side),
          lost(picture.contrast_center),    lost(picture.contrast_side),
          lost(picture.saturation),         lost(picture.acuity),
          as_is(picture.redness),           as_is(picture.tunnel_opacity),
          as_is(picture.field.limit_deg),   as_is(picture.field.disc_right_deg),
          as_is(picture.field.disc_up_deg), as_is(picture.field.fovea_deg)};
}

}  // namespace bioconaid::client
