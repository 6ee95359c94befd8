// The first directional light alone, for programs that work out their light at the vertices.
#stage vertex
#include "view.glsl"
#include "lights.glsl"
#include "shadows.glsl"

vec3 towardsSun() {
  return directionalCount > 0.0 ? directional[0].towards : vec3(0, 1, 0);
}

vec3 sunLux() {
  return directionalCount > 0.0 ? directional[0].illuminance : vec3(0);
}

// Where a point is in the sun's widest cascade, and in w how far within its edges. Choosing among cascades would take
// their matrices to each pixel, where, without a GPU, reading a uniform costs more than the sums that it goes into.
vec4 sunShadowPlace(vec3 position, vec3 normal) {
  // The first sun's cascades are the first views.
  int last = (directionalCount > 0.0 ? int(directional[0].shadow) : 0) - 1;
  if (last < 0) return vec4(0.0);
  float lift = shadowViews[last].texel * 1.5 + shadowViews[last].bias;
  vec3 clip = (shadowViews[last].toClip * vec4(position + normal * lift, 1.0)).xyz;
  vec3 tile = shadowViews[last].tile;
  float within = (shadowViews[last].margin - max(abs(clip.x), abs(clip.y))) * 6.0;
  return vec4(tile.xy + clip.xy * tile.z, clip.z * 0.5 + 0.5, min(within, (1.0 - clip.z) * 60.0));
}

#stage fragment
uniform sampler2DShadow shadowAtlas;

// How much of the sun reaches a place, from 0 to 1.
float sunShadow(vec4 place) {
  if (place.w <= 0.0) return 1.0;
  return mix(1.0, textureLod(shadowAtlas, place.xyz, 0.0), min(place.w, 1.0));
}
