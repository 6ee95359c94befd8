// Peaty water that mirrors the haze, with a path of glitter under the sun. Its u is its depth.
#include "air.glsl"
#include <material>

#stage vertex
out vec3 calm, bright;
out vec4 ripple; // where in the grain, how much of it catches the light, and the depth

void main() {
  Vertex v = loadVertex();
  vec3 position = worldPositionOf(v);
  gl_Position = clipPositionOf(position);
  vec3 view = normalize(position - cameraPosition);
  vec3 haze = hazeTowards(view);
  vec3 body = mix(vec3(0.1, 0.26, 0.24), vec3(0.02, 0.1, 0.22), saturate(v.uv.x * 0.4)) * (ambient + sunLux() * 0.15);
  vec3 color = mix(body, haze * vec3(0.6, 0.78, 1.0), pow(saturate(1.0 + view.y), 9.0) * 0.75);
  float glitter = pow(saturate(dot(normalize(view.xz), normalize(towardsSun().xz))), 40.0);
  calm = shown(mix(haze, color, fogClearness(position)));
  bright = shown(haze * 1.1 + sunLux() * glitter * 0.25);
  ripple = vec4(position.xz / 90.0 + time * 0.005, glitter * 0.22, v.uv.x + 0.04 * sin(time * 1.5));
}

#stage fragment
in vec3 calm, bright;
in vec4 ripple;
out vec4 fragment;

void main() {
  float crest = textureLod(grain, ripple.xy, 0.0).g + ripple.z;
  float foam = saturate((crest * 0.3 - ripple.w) * 12.0);
  fragment = vec4(mix(calm, bright, max(saturate(crest * 3.0 - 2.0) * 0.7, foam)), 1.0);
}
