// Two triangles for each halo, as bright as its light is in sight. The table's layout is in effects/halos.ts.
#include "../library/depth.glsl"

#ifdef VERTEX_STAGE
#define VARYING out
#else
#define VARYING in
#endif

VARYING vec2 vCorner; // from -1 to 1
flat VARYING vec4 vGlow; // its light in the middle, and the core's share of its radius

#stage vertex
#include "../library/fog.glsl"
#include "../library/lights.glsl"
#include <passInputs>

const vec2 CORNERS[6] = vec2[](vec2(-1, -1), vec2(1, -1), vec2(1, 1), vec2(-1, -1), vec2(1, 1), vec2(-1, 1));
const int TAPS = 48;
const float GOLDEN_ANGLE = 2.3999632;
const float LEAST_PIXELS = 2.0;

vec4 haloTexel(int texel) {
  return texelFetch(table, tableTexel(gl_VertexID / 6 * 7 + texel), 0);
}

// The share of a disc on the screen in which nothing is nearer than `depth`. A spiral spreads the taps evenly.
float shareInSight(vec2 middle, vec2 radius, float depth) {
  float seen = 0.0;
  for (int tap = 0; tap < TAPS; tap++) {
    float angle = float(tap) * GOLDEN_ANGLE;
    vec2 offset = vec2(cos(angle), sin(angle)) * sqrt((float(tap) + 0.5) / float(TAPS));
    seen += step(depth, textureLod(depthTarget, (middle + offset * radius) * 0.5 + 0.5, 0.0).r);
  }
  return seen / float(TAPS);
}

// The share of a lamp's light that leaves in a direction.
float shareTowards(vec3 direction, float kind, vec3 forward) {
  if (kind == POINT) return 1.0;
  if (kind == AREA) return max(dot(direction, forward), 0.0);
  vec3 right = haloTexel(4).xyz;
  return beam(kind, direction * mat3(right, cross(right, forward), forward), haloTexel(5));
}

void main() {
  vec4 place = haloTexel(0), power = haloTexel(1);
  vec3 forward = haloTexel(3).xyz;
  float radius = place.w, core = haloTexel(6).x, share = haloTexel(6).y;
  vec2 zoom = vec2(projectionMatrix[0][0], projectionMatrix[1][1]), middle;
  float depth = 1.0;

  if (power.w < POINT) {
    // The lens through which an orthographic camera is shown the sky.
    if (projectionMatrix[3][3] == 1.0) zoom = vec2(2.0 * resolution.y / resolution.x, 2.0);
    vec3 seen = mat3(viewMatrix) * -forward;
    middle = zoom * seen.xy / max(-seen.z, 1e-6);
    share *= step(seen.z, 0.0);
  } else {
    vec3 seen = mat3(viewMatrix) * (place.xyz - cameraPosition);
    vec4 clip = projectionMatrix * vec4(seen, 1.0);
    zoom /= max(clip.w, 1e-6);
    middle = zoom * seen.xy;
    // The front of the core counts, so that a bulb within it hides nothing.
    float front = radius * core, room = -seen.z - front - linearDepth(0.0);
    depth = min(screenPlaceOf(place.xyz - cameraForward * front).z, 1.0);
    share *= saturate(room / front) * fogClearness(place.xyz) * shareTowards(towardsCamera(place.xyz), power.w, forward);
  }

  vec2 extent = radius * zoom, pixels = LEAST_PIXELS * 2.0 / resolution;
  // Past the edge of the picture, what hides a light can only be guessed from the edge, so there it fades away.
  vec2 within = saturate(1.0 - (abs(middle) - 1.0) / extent);
  share *= within.x * within.y;
  if (share > 0.0) share *= shareInSight(middle, max(extent * core, pixels), depth);

  // One that could fall between pixels would twinkle, so it is drawn larger, and fainter by as much.
  float growth = max(pixels.y / extent.y, 1.0);
  vGlow = vec4(power.rgb * share / square(growth), core);
  vCorner = CORNERS[gl_VertexID % 6];
  gl_Position = vec4(share > 0.0 ? middle + vCorner * extent * growth : vec2(0.0), 0.0, 1.0);
}

#stage fragment
#include "../library/display.glsl"

out vec4 fragment;

// Outside the core, glare falls with the square of the distance; a window brings it to nothing at the rim.
void main() {
  float spread = dot(vCorner, vCorner);
  fragment = vec4(toTarget(vGlow.rgb * square(saturate(1.0 - spread)) / (1.0 + spread / square(vGlow.a))), 0.0);
}
