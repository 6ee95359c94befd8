// Light from probe volumes (Majercik et al., 2019). probes/atlas.ts puts this after every shader, once there is a volume.
// The layout of a probe is in probes/grid.ts, and probes/sample.ts does the same sums on the CPU.
#ifdef WANTS_PROBES
#include "library/view.glsl"

struct ProbeBox {
  vec3 middle;
  float fade;
  vec3 halfSize;
  float intensity;
  vec3 counts;
  float firstProbe;
  vec3 spacing;
  float reach;
  float lift;
  float surroundingsKept;
};

layout(std140) uniform Probes {
  vec2 probeTexelSize;
  float probeBoxCount;
  ProbeBox probeBoxes[8];
};

uniform sampler2D probeAtlas;

const vec2 PROBE_TILE = vec2(18.0, 11.0);
const float PROBES_IN_ROW = 64.0, PROBE_DISTANCE_SIDE = 11.0, PROBE_LIGHT_SIDE = 7.0;

// Where a direction is in an octahedral map, in texels.
vec2 probeMapPlace(vec3 direction, float side) {
  vec2 folded = direction.xy + (step(0.0, direction.xy) * 2.0 - 1.0) * max(-direction.z, 0.0);
  return (folded / dot(abs(direction), vec3(2.0)) + 0.5) * (side - 1.0) + 0.5;
}

// Lighting vertices is for machines with no GPU, where filtering is dear.
vec4 probeTexel(vec2 place) {
#ifdef VERTEX_STAGE
  return texelFetch(probeAtlas, ivec2(place), 0);
#else
  return textureLod(probeAtlas, place * probeTexelSize, 0.0);
#endif
}

// One of the corners of a cell that a point in it is blended from, and in w its share.
#ifdef VERTEX_STAGE
// Those of a tetrahedron: a path from the first corner to the last, along the axes in the order of `across`.
#define PROBE_CORNERS 4
vec4 probeCorner(int corner, vec3 across) {
  float most = brightest(across), least = -brightest(-across);
  float bounds[] = float[](1.0, most, dot(across, vec3(1.0)) - most - least, least, 0.0);
  vec3 rank = vec3(across.x < across.y, across.y <= across.x, across.z <= across.x);
  rank += vec3(across.x < across.z, across.y < across.z, across.z <= across.y);
  return vec4(step(rank + 1.0, vec3(corner)), max(bounds[corner] - bounds[corner + 1], 0.001));
}
#else
#define PROBE_CORNERS 8
vec4 probeCorner(int corner, vec3 across) {
  vec3 steps = vec3(corner & 1, corner >> 1 & 1, corner >> 2), shares = max(mix(1.0 - across, across, steps), 0.001);
  return vec4(steps, shares.x * shares.y * shares.z);
}
#endif

// How far to believe a probe about a point at this offset from it.
float probeTrust(vec2 tile, vec3 offset, vec3 normal, float reach) {
  float range = length(offset), facing = 0.5 - 0.5 * dot(offset, normal) / range;
  vec2 moments = probeTexel(tile + probeMapPlace(offset, PROBE_DISTANCE_SIDE)).xy;
  // Chebyshev's bound on the chance that the probe sees so far.
  float variance = max(moments.y - moments.x * moments.x, 1e-6), beyond = max(min(range / reach, 1.0) - moments.x, 0.0);
  float seen = variance / (variance + beyond * beyond);
  float trust = max(seen * seen * seen * (facing * facing + 0.2), 1e-3);
  // In the dark the eye notices the least leak, so little trust becomes next to none.
  return trust * min(trust * trust * 25.0, 1.0);
}

// What white would send back of one volume's light, were it to face along the normal, and along the lobe.
mat2x3 probeLight(ProbeBox box, vec3 position, vec3 normal, vec3 lobe) {
#ifndef VERTEX_STAGE
  // In a corner no probe is sure to see the point, but the way to the camera is clear. Unfiltered, this would flicker.
  position += towardsCamera(position) * box.lift;
#endif
  vec3 lifted = (position + normal * box.lift - box.middle + box.halfSize) / box.spacing - 0.5;
  vec3 within = clamp(lifted, vec3(0.0), box.counts - 1.0), first = floor(within), across = within - first;
  vec2 lightMap = vec2(PROBE_DISTANCE_SIDE, 0.0);
  vec2 matt = lightMap + probeMapPlace(normal, PROBE_LIGHT_SIDE), glossy = lightMap + probeMapPlace(lobe, PROBE_LIGHT_SIDE);
  mat2x3 sum = mat2x3(0.0);
  float total = 1e-20;
#for (int i = 0; i < 8; ++i)
#if $(i) < PROBE_CORNERS
  {
    vec4 corner = probeCorner($(i), across);
    vec3 cell = min(first + corner.xyz, box.counts - 1.0);
    float probe = box.firstProbe + (cell.z * box.counts.y + cell.y) * box.counts.x + cell.x;
    float row = floor(probe / PROBES_IN_ROW);
    vec2 tile = vec2(probe - row * PROBES_IN_ROW, row) * PROBE_TILE;
    vec4 light = probeTexel(tile + matt);
    float weight = corner.w * light.a * probeTrust(tile, (lifted - cell) * box.spacing + 1e-6, normal, box.reach);
    sum += mat2x3(light.rgb, probeTexel(tile + glossy).rgb) * weight;
    total += weight;
  }
#endif
#endfor
  return sum * (box.intensity / total);
}

float probeCover(int box, vec3 position) {
  vec3 outside = max(abs(position - probeBoxes[box].middle) - probeBoxes[box].halfSize, 0.0);
  return 1.0 - smoothstep(0.0, probeBoxes[box].fade, length(outside));
}

mat2x3 lightAround(vec3 position, vec3 normal, vec3 lobe, float roughness) {
  mat2x3 found = mat2x3(0.0);
  float left = 1.0, kept = 0.0;
#ifdef VERTEX_STAGE
  // A vertex takes only the volume that covers it best.
  int best = 0;
  float share = 0.0;
  for (int i = 0; i < int(probeBoxCount); i++) {
    float cover = probeCover(i, position);
    best = cover > share ? i : best;
    share = max(cover, share);
  }
  if (share > 0.0) found = probeLight(probeBoxes[best], position, normal, lobe) * share;
  kept = probeBoxes[best].surroundingsKept * share;
  left -= share;
#else
  for (int i = 0; i < int(probeBoxCount); i++) {
    float share = left * probeCover(i, position);
    if (share > 0.0) found += probeLight(probeBoxes[i], position, normal, lobe) * share;
    kept += probeBoxes[i].surroundingsKept * share;
    left -= share;
  }
#endif
  // Probes hold no detail. As much of their light as the surroundings could have given is taken to look like those.
  vec3 sharp = surroundings(lobe, roughness), blurred = max(surroundings(lobe, 1.0), 1e-6);
  vec3 alike = min(found[1], blurred * (1.0 - left));
  found[1] += alike * (sharp / blurred - 1.0);
  return found + mat2x3(surroundings(normal, 1.0), sharp) * (left + kept);
}
#endif
