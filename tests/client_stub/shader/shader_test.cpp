#include <gmock/gmock.h>

#include <cmath>
#include <random>

#include "client_stub/shader/uniforms.hpp"
#include "models/units.hpp"
#include "tests/client_stub/shader/renderer.hpp"

namespace bioconaid::testing {
namespace {

using client::shader_uniforms;
using models::radians;

constexpr int side_px = 256;
constexpr int middle_px = side_px / 2;
constexpr Pixel white{255, 255, 255, 255};

Image plain(Pixel colour) { return {side_px, side_px, std::vector<Pixel>(std::size_t{side_px} * side_px, colour)}; }

/// Rogers et al. 1981, equations 9 and 11, with the foveal cone.
double report_radius_deg(double pv_mmhg, int eye, double polar_rad) {
  if (eye == 0) return std::max(report_radius_deg(pv_mmhg, -1, polar_rad), report_radius_deg(pv_mmhg, 1, polar_rad));
  const double limit = 110.0 * (pv_mmhg - 37.0) / (pv_mmhg - 20.0);
  const double along = 10.0 * std::cos(radians(eye > 0 ? 10.0 : 170.0) + polar_rad);
  return std::max(5.0, along + std::sqrt(along * along - 100.0 + limit * limit));
}

struct Sight {
  double off_axis_deg;
  double polar_rad;
};

Sight sight_of(const View& view, double x_px, double y_px) {
  const auto between = [](double from_deg, double to_deg, double px) {
    return std::lerp(std::tan(radians(from_deg)), std::tan(radians(to_deg)), (px + 0.5) / side_px);
  };
  const double x = between(view.left_deg, view.right_deg, x_px);
  const double y = between(view.down_deg, view.up_deg, y_px);
  const double bearing = std::atan(x) + radians(view.turned_right_deg);
  const double elevation = std::atan2(y, std::hypot(x, 1.0));
  return {std::acos(std::cos(bearing) * std::cos(elevation)) / radians(1.0),
          std::atan2(std::sin(elevation), std::sin(bearing) * std::cos(elevation))};
}

/// Wherever a white scene falls through half its brightness between two pixels.
std::vector<Sight> edge_of(const Image& image, const View& view) {
  std::vector<Sight> edge;
  for (int y = 0; y + 1 < side_px; ++y) {
    for (int x = 0; x + 1 < side_px; ++x) {
      for (const int right : {0, 1}) {
        const double here = image.at(x, y)[0] - 127.5;
        const double next = image.at(x + right, y + 1 - right)[0] - 127.5;
        const double share = here / (here - next);
        if (here * next < 0.0) edge.push_back(sight_of(view, x + share * right, y + share * (1 - right)));
      }
    }
  }
  return edge;
}

auto is_about(int red, int green, int blue) {
  const auto near = [](int level) { return ::testing::AnyOf(level - 1, level, level + 1); };
  return ::testing::ElementsAre(near(red), near(green), near(blue), 255);
}

class Shader : public ::testing::TestWithParam<Dialect> {
 protected:
  Renderer renderer_{GetParam()};
};

INSTANTIATE_TEST_SUITE_P(Dialect, Shader, ::testing::Values(Dialect::gl_330, Dialect::es_300),
                         [](const auto& dialect) { return dialect.param == Dialect::gl_330 ? "Gl330" : "Es300"; });

TEST_P(Shader, ARestedPilotAndAnUnsetUniformChangeNoPixel) {
  Image noise{301, 173, std::vector<Pixel>(std::size_t{301} * 173)};
  std::mt19937 random(1981);
  for (Pixel& pixel : noise.pixels) {
    for (auto& level : pixel) level = static_cast<std::uint8_t>(random());
  }
  EXPECT_TRUE(renderer_.draw(noise, shader_uniforms({}), {.turned_right_deg = 120.0}).pixels == noise.pixels);
  EXPECT_TRUE(renderer_.draw(noise, {}).pixels == noise.pixels);
}

TEST_P(Shader, TheTunnelsEdgeLiesWhereTheReportSays) {
  const View monitor{-60, 60, -45, 45};
  const View left_eye{-54, 40, -55, 44, 0, -1};
  const View right_eye{-40, 54, -55, 44, 0, 1};
  const View right_screen{-30, 30, -30, 30, 60};
  const View behind_left{-30, 30, -30, 30, -100};
  double worst_deg = 0.0;
  for (const auto& [view, pv_mmhg] :
       {std::pair(monitor, 40.0), std::pair(monitor, 48.0), std::pair(left_eye, 45.0), std::pair(right_eye, 45.0),
        std::pair(right_eye, 40.0), std::pair(right_screen, 52.0), std::pair(behind_left, 90.0)}) {
    const models::VisualField eye;
    const models::Picture picture{.tunnel_opacity = 1.0, .field = eye.with_limit(eye.limit_deg(pv_mmhg))};
    const std::vector<Sight> edge = edge_of(renderer_.draw(plain(white), shader_uniforms(picture), view), view);
    ASSERT_GT(edge.size(), 100) << pv_mmhg;
    for (const auto& [off_axis_deg, polar_rad] : edge) {
      worst_deg = std::max(worst_deg, std::abs(off_axis_deg - report_radius_deg(pv_mmhg, view.eye, polar_rad)));
    }
    ASSERT_LT(worst_deg, 0.25) << pv_mmhg << " mmHg, eye " << view.eye << ", turned " << view.turned_right_deg;
  }
  RecordProperty("worst_deg", std::to_string(worst_deg));
}

TEST_P(Shader, TheFoveaGoesLastAndThenAllIsBlack) {
  models::Picture picture{.tunnel_opacity = 1.0, .field = {.limit_deg = 0.0}};
  const Image fovea = renderer_.draw(plain(white), shader_uniforms(picture));
  EXPECT_EQ(fovea.at(middle_px, middle_px), white);
  for (const Sight& sight : edge_of(fovea, {})) ASSERT_NEAR(sight.off_axis_deg, 5.0, 0.1);
  EXPECT_THAT(fovea.at(0, 0), is_about(0, 0, 0));

  picture.field.fovea_deg = 0.0;
  EXPECT_TRUE(renderer_.draw(plain(white), shader_uniforms(picture)).pixels == plain({0, 0, 0, 255}).pixels);
}

TEST_P(Shader, EachLevelDoesWhatItsNameSays) {
  const auto seen = [this](const models::Picture& picture, double turned_right_deg = 0.0) {
    const Image sky = plain({40, 120, 240, 255});
    return renderer_.draw(sky, shader_uniforms(picture), {.turned_right_deg = turned_right_deg})
        .at(middle_px, middle_px);
  };
  EXPECT_THAT(seen({.brightness_center = 0.5, .brightness_side = 0.25}), is_about(20, 60, 120));
  EXPECT_THAT(seen({.brightness_center = 0.5, .brightness_side = 0.25}, 70.0), is_about(10, 30, 60));
  EXPECT_THAT(seen({.contrast_center = 0.5, .contrast_side = 0.0}), is_about(84, 124, 184));
  EXPECT_THAT(seen({.contrast_center = 0.5, .contrast_side = 0.0}, 70.0), is_about(128, 128, 128));
  EXPECT_THAT(seen({.saturation = 0.0}), is_about(112, 112, 112));  // The luma of ITU-R BT.709.
  EXPECT_THAT(seen({.redness = 1.0}), is_about(144, 30, 54));
  EXPECT_THAT(seen({.tunnel_opacity = 0.25}, 170.0), is_about(30, 90, 180));
}

TEST_P(Shader, BlurIsInDegreesWhateverTheZoom) {
  Image halves = plain(white);
  for (std::size_t i = 0; i < halves.pixels.size(); ++i) {
    if (i % side_px < middle_px) halves.pixels[i] = {0, 0, 0, 255};
  }
  for (const double half_deg : {4.0, 12.0}) {
    const Image seen =
        renderer_.draw(halves, shader_uniforms({.acuity = 0.0}), {-half_deg, half_deg, -half_deg, half_deg});
    int grey_px = 0;
    for (int x = 0; x < side_px; ++x) grey_px += seen.at(x, middle_px)[0] % 255 != 0 ? 1 : 0;
    EXPECT_NEAR(grey_px * half_deg / middle_px, 1.0, 0.2) << half_deg;
  }
}

}  // namespace
}  // namespace bioconaid::testing
