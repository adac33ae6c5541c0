#include "tests/client_stub/shader/renderer.hpp"

#include <EGL/egl.h>
#include <EGL/eglext.h>
#define GL_GLEXT_PROTOTYPES
#include <GL/glcorearb.h>

#include <cmath>
#include <stdexcept>

#include "models/units.hpp"
#include "tests/support/files.hpp"

namespace bioconaid::testing {
namespace {

void attach(GLuint program, GLenum stage, const std::string& source) {
  const GLuint shader = glCreateShader(stage);
  const char* text = source.c_str();
  glShaderSource(shader, 1, &text, nullptr);
  glCompileShader(shader);
  std::array<char, 4096> log{};
  glGetShaderInfoLog(shader, log.size(), nullptr, log.data());
  if (log[0] != '\0') throw std::runtime_error(log.data());
  glAttachShader(program, shader);
}

GLuint new_texture(const Image& image) {
  GLuint texture = 0;
  glGenTextures(1, &texture);
  glBindTexture(GL_TEXTURE_2D, texture);
  glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, image.width, image.height, 0, GL_RGBA, GL_UNSIGNED_BYTE,
               image.pixels.data());
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE);
  return texture;
}

/// glFrustum's matrix, with the near plane at 1 and the far one at infinity.
std::array<float, 16> projection_of(const View& view) {
  const auto edge = [](double deg) { return static_cast<float>(std::tan(models::radians(deg))); };
  const float width = edge(view.right_deg) - edge(view.left_deg);
  const float height = edge(view.up_deg) - edge(view.down_deg);
  std::array<float, 16> by_columns{};
  by_columns[0] = 2 / width;
  by_columns[5] = 2 / height;
  by_columns[8] = (edge(view.right_deg) + edge(view.left_deg)) / width;
  by_columns[9] = (edge(view.up_deg) + edge(view.down_deg)) / height;
  by_columns[10] = by_columns[11] = -1;
  by_columns[14] = -2;
  return by_columns;
}

}  // namespace

Renderer::Renderer(Dialect dialect) {
  setenv("LIBGL_ALWAYS_SOFTWARE", "1", 1);
  setenv("MESA_SHADER_CACHE_DISABLE", "true", 1);
  const bool es = dialect == Dialect::es_300;
  display_ = eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, nullptr, nullptr);
  eglInitialize(display_, nullptr, nullptr);
  eglBindAPI(es ? EGL_OPENGL_ES_API : EGL_OPENGL_API);
  const std::array<EGLint, 5> version{EGL_CONTEXT_MAJOR_VERSION, 3, EGL_CONTEXT_MINOR_VERSION, es ? 0 : 3, EGL_NONE};
  context_ = eglCreateContext(display_, EGL_NO_CONFIG_KHR, EGL_NO_CONTEXT, version.data());
  if (context_ == EGL_NO_CONTEXT || eglMakeCurrent(display_, EGL_NO_SURFACE, EGL_NO_SURFACE, context_) != EGL_TRUE) {
    throw std::runtime_error("no headless OpenGL; install libegl-mesa0 and libgl1-mesa-dri");
  }

  const auto shipped = [](const std::string& name) { return read_file(source_file("client_stub/shader/" + name)); };
  const std::string first_line = es ? "#version 300 es\n" : "#version 330 core\n";
  program_ = glCreateProgram();
  attach(program_, GL_VERTEX_SHADER, first_line + shipped("pass.vert"));
  attach(program_, GL_FRAGMENT_SHADER, first_line + shipped("bioconaid.glsl") + shipped("pass.frag"));
  glLinkProgram(program_);
  glUseProgram(program_);
  GLuint name = 0;
  glGenVertexArrays(1, &name);
  glBindVertexArray(name);
  glGenFramebuffers(1, &name);
  glBindFramebuffer(GL_FRAMEBUFFER, name);
}

Renderer::~Renderer() {
  eglMakeCurrent(display_, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT);
  eglDestroyContext(display_, context_);
}

Image Renderer::draw(const Image& scene, const std::array<float, 12>& uniforms, const View& view) const {
  Image seen{scene.width, scene.height, std::vector<Pixel>(scene.pixels.size())};
  glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, new_texture(seen), 0);
  new_texture(scene);

  const auto sine = static_cast<float>(std::sin(models::radians(view.turned_right_deg)));
  const auto cosine = static_cast<float>(std::cos(models::radians(view.turned_right_deg)));
  const std::array<float, 9> view_to_sight{cosine, 0, sine, 0, 1, 0, -sine, 0, cosine};
  glUniformMatrix3fv(glGetUniformLocation(program_, "view_to_sight"), 1, GL_FALSE, view_to_sight.data());
  glUniformMatrix4fv(glGetUniformLocation(program_, "projection"), 1, GL_FALSE, projection_of(view).data());
  glUniform1i(glGetUniformLocation(program_, "eye"), view.eye);
  glUniform4fv(glGetUniformLocation(program_, "bioconaid_picture"), 3, uniforms.data());

  glViewport(0, 0, scene.width, scene.height);
  glDrawArrays(GL_TRIANGLES, 0, 3);
  glReadPixels(0, 0, scene.width, scene.height, GL_RGBA, GL_UNSIGNED_BYTE, seen.pixels.data());
  if (const GLenum error = glGetError()) throw std::runtime_error("OpenGL error " + std::to_string(error));
  return seen;
}

}  // namespace bioconaid::testing
