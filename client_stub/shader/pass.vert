// One triangle that covers the screen: glDrawArrays(GL_TRIANGLES, 0, 3), with an empty vertex array bound.
// Put your #version line in front.

out vec2 uv;

void main() {
  uv = vec2((gl_VertexID << 1) & 2, gl_VertexID & 2);
  gl_Position = vec4(2.0 * uv - 1.0, 0.0, 1.0);
}
