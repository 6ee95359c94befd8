// Shows what the function FIELD gives, through LOOK, which is one of these.
#include <display>
#include <gBuffer>

vec3 asDirection(vec3 direction) {
  return direction * 0.5 + 0.5;
}

vec3 asPlace(vec3 position) {
  if (gStoredFlags(screenUv) == 0u) return vec3(0.0);
  // Shifted a little, so that a wall at a whole number does not flicker between two ends.
  return fract(position + 1.0 / 64.0);
}

vec3 asPair(vec2 pair) {
  return vec3(pair, 0.0);
}

vec3 asUv(vec2 uv) {
  return asPair(fract(uv));
}

vec3 asColor(vec3 color) {
  return toSrgb(saturate(color));
}

vec3 asShare(float share) {
  return vec3(share);
}

// In perspective, nearly all depths are close to 1.
vec3 asDepth(float depth) {
  return vec3(pow(1.0 - depth, 0.25));
}

vec3 asDistance(float metres) {
  return vec3(10.0 / (10.0 + abs(metres)));
}

// A quarter of a metre reaches the end of the scale.
vec3 asViewMotion(vec3 motion) {
  return asDirection(motion * 4.0);
}

// So does a fiftieth of the view.
vec3 asScreenMotion(vec2 motion) {
  return asDirection(vec3(motion * 50.0, 0.0));
}

// Two flags to a channel.
vec3 asFlags(uint flags) {
  return vec3((uvec3(flags) >> uvec3(0, 2, 4)) & 3u) / 3.0;
}

vec4 effect(vec2 uv) {
  return vec4(LOOK(FIELD(uv)), 1.0);
}
