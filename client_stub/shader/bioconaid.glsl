// What G does to the picture. Paste this after the #version line of a fragment shader that runs after tone mapping.
// It needs GLSL 3.30 or GLSL ES 3.00. pass.frag shows its use.

#ifdef GL_ES
precision highp float;
#endif

// From bioconaid_shader_uniforms() or client::shader_uniforms(). If all are zero, no pixel changes.
//   [0] 1 - brightness_center, 1 - brightness_side, 1 - contrast_center, 1 - contrast_side
//   [1] 1 - saturation, 1 - acuity, redness, tunnel_opacity
//   [2] the field's limit_deg, disc_right_deg, disc_up_deg, fovea_deg
uniform vec4 bioconaid_picture[3];

// Where a pixel looks in view space (x right, y up, -z ahead). `ndc` runs from -1 to 1, left to right and bottom to
// top. Any perspective projection will do, off-centre or with reversed depth, since its depth row is not used.
vec3 bioconaid_direction(vec2 ndc, mat4 projection) {
  return normalize(inverse(mat3(projection[0].xyw, projection[1].xyw, projection[2].xyw)) * vec3(ndc, 1.0));
}

// 1 well inside a circle, a half on its edge and 0 well outside.
float bioconaid_within(float radius_deg, float at_deg) {
  float soft_deg = min(10.0, 0.35 * radius_deg);
  return radius_deg > 0.001 ? 1.0 - smoothstep(radius_deg - soft_deg, radius_deg + soft_deg, at_deg) : 0.0;
}

// How much of a place on its polar map an eye sees: a circle about the optic disc, and the foveal cone
// (Rogers et al. 1981, AFHRL-TR-81-3, eq. 11). `side` is -1 for the left eye and 1 for the right.
float bioconaid_seen(vec2 place_deg, float side) {
  vec4 field = bioconaid_picture[2];
  return max(bioconaid_within(field.x, distance(place_deg, vec2(side * field.y, field.z))),
             bioconaid_within(field.w, length(place_deg)));
}

// The colour as the pilot sees it. `direction` is the pixel's, with -z along the line of sight.
// `eye` is -1 for the left, 1 for the right, and 0 for a screen that both eyes look at.
vec3 bioconaid_apply(vec3 colour, vec3 direction, int eye) {
  const vec3 luma = vec3(0.2126, 0.7152, 0.0722);
  const vec3 blood = vec3(170.0, 8.0, 8.0) / 255.0;

  if (bioconaid_picture[0] == vec4(0.0) && bioconaid_picture[1] == vec4(0.0)) return colour;

  float across = length(direction.xy);
  float off_axis_deg = degrees(atan(across, -direction.z));
  vec2 place_deg = off_axis_deg * (across > 0.0 ? direction.xy / across : vec2(1.0, 0.0));
  float seen = max(eye <= 0 ? bioconaid_seen(place_deg, -1.0) : 0.0, eye >= 0 ? bioconaid_seen(place_deg, 1.0) : 0.0);

  vec2 dim_and_flat = mix(bioconaid_picture[0].xz, bioconaid_picture[0].yw, smoothstep(15.0, 60.0, off_axis_deg));
  colour += bioconaid_picture[1].x * (dot(colour, luma) - colour);
  colour += dim_and_flat.y * (0.5 - colour);
  colour *= 1.0 - dim_and_flat.x;
  colour += 0.8 * bioconaid_picture[1].z * (blood - colour);
  return colour * (1.0 - bioconaid_picture[1].w * (1.0 - seen));
}

// The scene at `uv`, blurred over up to half a degree as acuity falls. A sharp picture costs one texture fetch, and a
// blurred one 17. Give the texture linear filtering and clamped edges.
vec4 bioconaid_blur(sampler2D scene, vec2 uv, vec3 direction) {
  const int taps = 16;
  const float golden_angle = 2.39996323;

  vec2 radius_px = radians(0.5) * bioconaid_picture[1].y / vec2(length(dFdx(direction)), length(dFdy(direction)));
  mat2 uv_per_px = mat2(dFdx(uv), dFdy(uv));
  vec4 sum = textureLod(scene, uv, 0.0);
  if (bioconaid_picture[1].y <= 0.0) return sum;
  for (int i = 1; i <= taps; ++i) {
    float turn = golden_angle * float(i);
    vec2 offset_px = radius_px * sqrt(float(i) / float(taps)) * vec2(cos(turn), sin(turn));
    sum += textureLod(scene, uv + uv_per_px * offset_px, 0.0);
  }
  return sum / float(taps + 1);
}
