// How much of the surroundings a pixel sees: ground-truth ambient occlusion (Jimenez et al., 2016). It finds the two
// horizons in a few planes through the view ray, and integrates the cosine between them. Writes that, and the depth.
#include <gBuffer>

const int SLICES = 2, STEPS = 7;
// A depth so far from any other that smoothing leaves the pixel out.
const float NOWHERE = -6e4;

vec3 solidAt(vec2 pixel) {
  pixel = floor(pixel);
  return viewPositionAt((pixel + 0.5) / resolution, texelFetch(depthTarget, ivec2(pixel), 0).r);
}

// The cosine between the view and the highest thing along a line of pixels. `lowest` is that of the surface's own plane.
float horizon(vec2 pixel, vec2 reach, vec3 centre, vec3 view, float lowest, float jitter) {
  float highest = lowest;
  for (int i = 0; i < STEPS; i++) {
    // More steps nearby, where a crease is; and none in the pixel itself.
    vec2 place = pixel + reach * square((float(i) + jitter) / float(STEPS)) + normalize(reach) * 1.5;
    if (any(lessThan(place, vec2(0.0))) || any(greaterThanEqual(place, resolution))) break;
    vec3 offset = solidAt(place) - centre;
    float range = length(offset);
    // Rounding to a pixel leaves the plane of the slice, so a flat surface needs some slack not to shade itself.
    float rise = dot(offset, view) / range - 0.6 / distance(place, pixel);
    highest = max(highest, mix(rise, lowest, smoothstep(1.0, 1.4, range / params.radius)));
  }
  return highest;
}

// The integral of the cosine to a normal at `tilt`, from the view to a horizon at `angle`.
float arc(float angle, float tilt) {
  return (cos(tilt) - cos(2.0 * angle - tilt) + 2.0 * angle * sin(tilt)) / 4.0;
}

vec4 effect(vec2 coarseUv) {
  ivec2 coarse = ivec2(gl_FragCoord.xy);
  vec2 pixel = vec2(coarse * 2) + 0.5, uv = pixel / resolution;
  if (!gIsLit(uv)) return vec4(1.0, NOWHERE, 0.0, 0.0);

  vec3 centre = solidAt(pixel);
  bool isOrthographic = projectionMatrix[3][3] == 1.0;
  vec3 normal = gViewNormal(uv), view = isOrthographic ? vec3(0.0, 0.0, 1.0) : normalize(-centre);
  float pixels = 1.2 * params.radius * projectionMatrix[1][1] * resolution.y / 2.0 / (isOrthographic ? 1.0 : -centre.z);
  pixels = min(pixels, resolution.y / 2.0);
  // Each pixel of a square of four by four has other slices and steps, which smoothing then sums.
  float turn = float((coarse.x + coarse.y & 3) * 4 + (coarse.x & 3)) / 16.0;
  float jitter = (float(coarse.y - coarse.x & 3) + 0.5) / 4.0;

  float seen = 0.0, open = 0.0;
  for (int slice = 0; slice < SLICES; slice++) {
    float angle = (float(slice) + turn) * PI / float(SLICES);
    vec2 along = vec2(cos(angle), sin(angle));
    vec3 sideways = normalize(vec3(along, 0.0) - view * dot(along, view.xy));
    vec2 inSlice = vec2(dot(normal, sideways), max(dot(normal, view), 1e-3));
    float tilt = atan(inSlice.x, inSlice.y);
    float ahead = acos(min(horizon(pixel, along * pixels, centre, view, -sin(tilt), jitter), 1.0));
    float behind = acos(min(horizon(pixel, -along * pixels, centre, view, sin(tilt), jitter), 1.0));
    seen += length(inSlice) * (arc(ahead, tilt) + arc(-behind, tilt));
    open += length(inSlice) * (cos(tilt) + tilt * sin(tilt));
  }
  return vec4(saturate(seen / open), -centre.z, 0.0, 0.0);
}
