// A whole post-processing pass. Put your #version line and bioconaid.glsl in front.

uniform sampler2D scene;
uniform mat4 projection;  // The one that the scene was drawn with.
uniform mat3 view_to_sight;  // Turns this view into the pilot's: the identity, except on a side screen.
uniform int eye;  // -1 left, 1 right, 0 both.

in vec2 uv;
out vec4 seen;

void main() {
  vec3 direction = view_to_sight * bioconaid_direction(2.0 * uv - 1.0, projection);
  vec4 colour = bioconaid_blur(scene, uv, direction);
  seen = vec4(bioconaid_apply(colour.rgb, direction, eye), colour.a);
}
