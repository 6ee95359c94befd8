// Casts a ray through a box of values. Rays are in the camera's space and in metres; a "place" is in the 3D texture.
#include "library/depth.glsl"

#ifdef VERTEX_STAGE
#define VARYING out
#else
#define VARYING in
#endif

uniform sampler3D volumeData;

flat VARYING mat4x3 vToBox; // from the camera's space to a box that runs from 0 to 1
flat VARYING vec4 vTint;
flat VARYING vec4 vSettings; // density, steps, shading, mode
flat VARYING vec3 vRange; // the scale and offset of values, and the greatest up to which all are clear
flat VARYING vec3 vTowardsSun; // in the camera's space
flat VARYING vec3 vSunlight;
flat VARYING vec3 vAmbient;

#stage vertex
#include "library/vertex.glsl"
#include "library/lights.glsl"

void main() {
  Vertex v = loadVertex();
  vec3 size = 2.0 * abs(v.position);
  mat3 toBox = inverse(mat3(viewMatrix) * mat3(v.model[0] * size.x, v.model[1] * size.y, v.model[2] * size.z));
  vec3 middle = mat3(viewMatrix) * (v.model[3] - cameraPosition);
  vToBox = mat4x3(toBox[0], toBox[1], toBox[2], 0.5 - toBox * middle);
  vTint = v.color;
  vSettings = materialTexel(v.material, FIRST_PARAM_TEXEL);
  vRange = materialTexel(v.material, FIRST_PARAM_TEXEL + 1).xyz;
  vTowardsSun = mat3(viewMatrix) * directional[0].towards;
  vSunlight = directionalCount > 0.0 ? directional[0].illuminance / PI : vec3(0.0);
  vAmbient = surroundings(-cameraForward, 1.0);

  // Turned inside out, the box shows its far faces, which are there even with the camera inside it.
  v.position = -v.position;
  gl_Position = clipPositionOf(worldPositionOf(v));
  // The near and far planes cut the rays, and must not cut those faces.
  gl_Position.z = 0.0;
}

#stage fragment
#include "library/display.glsl"
#include "library/fog.glsl"

uniform sampler2D transferTable;
uniform sampler2D depthTarget;

out vec4 fragment;

// Less light than this, from behind, is not worth going on for.
const float LEAST_CLEARNESS = 0.002;
// A step that gives less of the pixel than this is not worth a gradient.
const float LEAST_LIT_SHARE = 0.0005;

// The part of a ray that is in the box and in front of all that is solid.
struct Ray {
  vec3 place; // where it starts
  vec3 heading; // the change of place in a metre
  float metres;
  float stride; // the metres in a step
};

vec3 voxel;

// From 0 to 1 across the material's range.
float valueAt(vec3 place) {
  return textureLod(volumeData, place, 0.0).r * vRange.x + vRange.y;
}

// The mean of the transfer function between two values, premultiplied. See volume/transfer.ts.
vec4 transferBetween(float from, float to) {
  const float SIZE = float(TRANSFER_SIZE);
  return textureLod(transferTable, (vec2(from, to) * (SIZE - 1.0) + 0.5) / SIZE, 0.0);
}

// The change of value in a voxel along each axis, from the corners of a tetrahedron.
vec3 gradientAt(vec3 place) {
  // At a face of the box, a texture that repeats would bring in the opposite one.
  vec3 low = max(place - voxel, voxel * 0.5), high = min(place + voxel, 1.0 - voxel * 0.5);
  float x = valueAt(vec3(high.x, low.yz)), y = valueAt(vec3(low.x, high.y, low.z)), z = valueAt(vec3(low.xy, high.z));
  vec3 sums = 2.0 * vec3(x, y, z) + valueAt(high) - (x + y + z);
  return 0.5 * sums * voxel / max(high - low, 1e-6);
}

// The light on a matt surface that lies across the gradient and faces the camera. Where values are level there is none.
vec3 lightAt(vec3 place, vec3 direction) {
  vec3 gradient = gradientAt(place);
  vec3 normal = (gradient * (1.0 / voxel - 1.0)) * mat3(vToBox);
  normal *= inversesqrt(dot(normal, normal) + 1e-30) * (dot(normal, direction) > 0.0 ? -1.0 : 1.0);
  vec3 light = vAmbient + vSunlight * max(dot(normal, vTowardsSun), 0.0);
  return mix(vec3(1.0), light, vSettings.z * saturate(length(gradient) * 512.0));
}

// Each step absorbs by Beer and Lambert's law for its own length, so their number does not change the opacity.
vec4 blendAlong(Ray ray, vec3 direction, bool isShaded) {
  vec3 light = vec3(0.0);
  float clearness = 1.0, end = 0.0, next = valueAt(ray.place);
  while (end < ray.metres && clearness > LEAST_CLEARNESS) {
    // Most of a volume is clear, and takes only this small loop.
    float start, value;
    do {
      start = end;
      value = next;
      end = min(start + ray.stride, ray.metres);
      next = valueAt(ray.place + ray.heading * end);
    } while (max(value, next) <= vRange.z && end < ray.metres);

    vec4 matter = transferBetween(value, next);
    float share = clearness * (1.0 - exp(-matter.a * vSettings.x * (end - start)));
    vec3 color = matter.rgb / max(matter.a, 1e-9);
    if (isShaded && share > LEAST_LIT_SHARE) color *= lightAt(ray.place + ray.heading * (start + end) * 0.5, direction);
    light += color * share;
    clearness -= share;
  }
  // What was left out is taken to be like the rest, or a bright sky would shine through the thickest volume.
  return vec4(light, 1.0 - clearness) / (clearness > LEAST_CLEARNESS ? 1.0 : 1.0 - clearness);
}

vec4 maximumAlong(Ray ray) {
  float greatest = valueAt(ray.place);
  for (float start = 0.0; start < ray.metres && greatest < 1.0; start += ray.stride) {
    greatest = max(greatest, valueAt(ray.place + ray.heading * min(start + ray.stride, ray.metres)));
  }
  return transferBetween(greatest, greatest);
}

void main() {
  vec2 uv = gl_FragCoord.xy / resolution;
  vec3 origin = viewPositionAt(uv, 0.0);
  vec3 direction = projectionMatrix[3][3] == 1.0 ? vec3(0.0, 0.0, -1.0) : normalize(origin);
  float toSolid = abs((linearDepth(textureLod(depthTarget, uv, 0.0).r) + origin.z) / direction.z);

  vec3 start = vToBox * vec4(origin, 1.0), heading = mat3(vToBox) * direction;
  vec3 pace = 1.0 / mix(heading, vec3(1e-20), equal(heading, vec3(0.0)));
  vec3 entries = min(-start * pace, (1.0 - start) * pace), exits = max(-start * pace, (1.0 - start) * pace);
  float entry = max(max(entries.x, entries.y), max(entries.z, 0.0));
  float metres = min(min(exits.x, exits.y), min(exits.z, toSolid)) - entry;
  float stride = 1.0 / (length(heading) * vSettings.y);
  // Written so that the NaN of a flattened box draws nothing. No ray is as long as two sides, which bounds the loops.
  if (!(metres > 0.0 && metres < 2.0 * vSettings.y * stride)) discard;

  // The outermost voxels lie on the faces, so the texture's wrap mode never shows.
  voxel = 1.0 / vec3(textureSize(volumeData, 0));
  Ray ray = Ray((start + heading * entry) * (1.0 - voxel) + 0.5 * voxel, heading * (1.0 - voxel), metres, stride);
  vec4 seen;
  // Two calls make two loops: without a GPU, the sums of a branch are paid for even when it is not taken.
  if (vSettings.w != 0.0) seen = maximumAlong(ray);
  else if (vSettings.z > 0.0) seen = blendAlong(ray, direction, true);
  else seen = blendAlong(ray, direction, false);

  seen *= vec4(vTint.rgb, 1.0) * saturate(vTint.a);
#ifdef FOG_TINT
  vec3 position = (origin + direction * entry) * mat3(viewMatrix) + cameraPosition;
  seen.rgb = mix(fogColor * seen.a, seen.rgb, fogClearness(position));
#endif
  fragment = vec4(toTarget(seen.rgb), seen.a);
}
