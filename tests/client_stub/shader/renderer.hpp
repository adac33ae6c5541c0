#pragma once

#include <array>
#include <cstdint>
#include <vector>

namespace bioconaid::testing {

enum class Dialect { gl_330, es_300 };

using Pixel = std::array<std::uint8_t, 4>;

/// Rows run from the bottom up.
struct Image {
  int width;
  int height;
  std::vector<Pixel> pixels;

  [[nodiscard]] const Pixel& at(int x, int y) const { return pixels.at(y * width + x); }
};

/// A view as a headset's runtime gives it: the angle of each edge from its axis. A side screen is also turned.
struct View {
  double left_deg = -50.0;
  double right_deg = 50.0;
  double down_deg = -50.0;
  double up_deg = 50.0;
  double turned_right_deg = 0.0;
  int eye = 0;
};

/// Runs the shipped pass on Mesa's software rasteriser, with no window.
class Renderer {
 public:
  explicit Renderer(Dialect dialect);
  ~Renderer();
  Renderer(const Renderer&) = delete;
  Renderer& operator=(const Renderer&) = delete;

  [[nodiscard]] Image draw(const Image& scene, const std::array<float, 12>& uniforms, const View& view = {}) const;

 private:
  void* display_;
  void* context_;
  unsigned program_;
};

}  // namespace bioconaid::testing
