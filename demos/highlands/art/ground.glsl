// Grass in the hollows, heather and bracken on the rises, and rock above.
#include "air.glsl"
#include <material>

#stage vertex
out vec3 shaded, sunlit;
out vec3 mottle; // where in the grain, and how strongly it shows
out vec4 shadowPlace;

const vec3 LUSH = vec3(0.1, 0.25, 0.045), DRY = vec3(0.36, 0.39, 0.07), SHINGLE = vec3(0.46, 0.41, 0.31);
const vec3 HEATHER = vec3(0.22, 0.1, 0.2), BRACKEN = vec3(0.33, 0.19, 0.07), MOSS = vec3(0.17, 0.21, 0.07);
const vec3 ROCK = vec3(0.15, 0.15, 0.19), SNOW = vec3(0.9, 0.92, 1.0);

vec3 colorAt(vec3 position, vec3 normal) {
  vec3 noise = textureLod(grain, position.xz / 170.0, 0.0).rgb - 0.5;
  float height = position.y + noise.r * 3.0;
  vec3 color = mix(LUSH, DRY, saturate(height * 0.06 + noise.b * 1.1));
  vec3 moor = mix(HEATHER, mix(MOSS, BRACKEN, saturate(noise.r * 5.0 + 0.3)), saturate(noise.b * 4.0 + noise.g * 1.5 + 0.35));
  color = mix(color, moor, saturate((height - HEATHER_LINE) * 0.7 + 0.5));
  color = mix(color, ROCK, saturate(((1.0 - normal.y) * 3.0 + position.y / 170.0 + noise.r - 0.8) * 4.0));
  color = mix(color, SNOW, saturate((position.y + noise.r * 60.0 - 190.0) / 20.0));
  return mix(SHINGLE, color, saturate(position.y * 1.5 - 0.4));
}

void main() {
  Vertex v = loadVertex();
  vec3 position = worldPositionOf(v);
  gl_Position = clipPositionOf(position);
  // The root keeps a low sun from leaving level ground in the dark.
  float sun = sqrt(saturate(dot(v.normal, towardsSun()) + 0.08));
  light(position, colorAt(position, v.normal), sun, 1.0, shaded, sunlit);
  shadowPlace = sunShadowPlace(position, v.normal);
  // The grain has no mipmaps, so it fades before it could shimmer. Linear light takes twice as much to look the same.
  mottle = vec3(position.xz / 48.0, saturate(1.0 - gl_Position.w / 75.0) * (0.34 - 0.18 * drawsToCanvas));
}

#stage fragment
in vec3 shaded, sunlit, mottle;
in vec4 shadowPlace;
out vec4 fragment;

void main() {
  float speck = mottle.z > 0.0 ? textureLod(grain, mottle.xy, 0.0).g - 0.5 : 0.0;
  fragment = vec4(mix(shaded, sunlit, sunShadow(shadowPlace)) * (1.0 + clamp(speck * 3.0, -0.5, 0.5) * mottle.z), 1.0);
}
