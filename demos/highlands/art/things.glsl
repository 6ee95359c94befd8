// All that stands on the ground, a colour to each facet. TREE and TURF sway, and FLEECY lets the sun wrap round.
#include "air.glsl"

#ifdef TURF
#define FACETED
#else
#define FACETED flat
#endif

#stage vertex
FACETED out vec3 shaded, sunlit;
out vec4 shadowPlace;
#ifdef TREE
flat out float solidity;
#endif

void main() {
  Vertex v = loadVertex();
  vec3 position = worldPositionOf(v);
#if defined(TREE) || defined(TURF)
  float gust = smoothstep(0.0, 0.5, abs(fract(time * 0.3 + position.z * 0.03) - 0.5)) - 0.5;
#endif
#ifdef TREE
  position.x += gust * square(v.position.y) * 0.005;
  solidity = (distance(v.model[3].xz, cameraPosition.xz) - 8.0) / 3.0;
#elif defined(TURF)
  position.x += gust * v.position.y * 0.4;
#endif
  gl_Position = clipPositionOf(position);

#ifndef SHADOW_PASS
  vec3 normal = normalize(mat3(v.model) * v.normal);
  float facing = dot(normal, towardsSun());
#if defined(TURF)
  float sun = sqrt(saturate(facing + 0.08)), thickness = 0.0;
#elif defined(FLEECY)
  float sun = saturate(facing * 0.45 + 0.5), thickness = 1.1;
#else
  float sun = saturate(facing * 0.8 + 0.2), thickness = 0.4;
#endif
  light(position, v.color.rgb, sun, 0.8 + 0.2 * normal.y, shaded, sunlit);
  // From a little towards the sun, since a thing that is few texels across would speckle itself.
  shadowPlace = sunShadowPlace(position + towardsSun() * thickness, normal);
#endif
}

#stage fragment
#ifdef SHADOW_PASS
void main() {}
#else
FACETED in vec3 shaded, sunlit;
in vec4 shadowPlace;
#ifdef TREE
flat in float solidity;
#endif
out vec4 fragment;

void main() {
#ifdef TREE
  // A tree between the camera and the dog thins out.
  if (fract(dot(gl_FragCoord.xy, vec2(0.7549, 0.5698))) > solidity) discard;
#endif
  fragment = vec4(mix(shaded, sunlit, sunShadow(shadowPlace)), 1.0);
}
#endif
