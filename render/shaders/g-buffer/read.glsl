// <gBuffer>: a function for each field. gBufferFields defines a macro for each target that was requested.
#include "../library/depth.glsl"
#include "../library/surface.glsl"
#include "packing.glsl"

ivec2 gPixel(vec2 uv) {
  return ivec2(clamp(uv * resolution, vec2(0.0), resolution - 1.0));
}

uvec4 gCore(vec2 uv) {
  return texelFetch(gCoreTarget, gPixel(uv), 0);
}

float gDepth(vec2 uv) {
  return 1.0 - uintBitsToFloat(gCore(uv).x);
}

float gLinearDepth(vec2 uv) {
  return linearDepth(gDepth(uv));
}

// At the middle of the pixel, since that is where its depth holds.
vec3 gViewPosition(vec2 uv) {
  return viewPositionAt((vec2(gPixel(uv)) + 0.5) / resolution, gDepth(uv));
}

vec3 gPosition(vec2 uv) {
  return gViewPosition(uv) * mat3(viewMatrix) + cameraPosition;
}

// Without G_COVERED, and so without a look at the depth target.
uint gStoredFlags(vec2 uv) {
  return gCore(uv).y & FLAG_BITS;
}

uint gFlags(vec2 uv) {
  // A few steps of a 24-bit depth.
  bool isCovered = abs(texelFetch(depthTarget, gPixel(uv), 0).r - gDepth(uv)) > 4e-7;
  return gStoredFlags(uv) | (isCovered ? G_COVERED : 0u);
}

// Whether the pixel shows what shade() makes of its surface.
bool gIsLit(vec2 uv) {
  return (gFlags(uv) & (G_LIT | G_COATED | G_COVERED)) == G_LIT;
}

bool gIsFogged(vec2 uv) {
  return (gStoredFlags(uv) & G_FOGGED) != 0u;
}

vec2 gMetalRoughness(vec2 uv) {
  return unpackFinish(gCore(uv).y).xy;
}

float gOcclusion(vec2 uv) {
  return unpackFinish(gCore(uv).y).z;
}

vec3 gBaseColor(vec2 uv) {
  return unpackColor(gCore(uv).z);
}

vec3 gNormal(vec2 uv) {
  return unpackDirection(gCore(uv).w);
}

vec3 gViewNormal(vec2 uv) {
  return mat3(viewMatrix) * gNormal(uv);
}

#ifdef READS_gLighting
vec3 gMeshNormal(vec2 uv) {
  return unpackDirection(texelFetch(gLightingTarget, gPixel(uv), 0).x);
}

vec3 gEmissive(vec2 uv) {
  return unpackColor(texelFetch(gLightingTarget, gPixel(uv), 0).y);
}
#endif

#ifdef READS_gDetail
vec3 gFaceNormal(vec2 uv) {
  return unpackDirection(texelFetch(gDetailTarget, gPixel(uv), 0).x);
}

vec3 gViewFaceNormal(vec2 uv) {
  return mat3(viewMatrix) * gFaceNormal(uv);
}

vec3 gTangentNormal(vec2 uv) {
  return unpackDirection(texelFetch(gDetailTarget, gPixel(uv), 0).y);
}

vec2 gUv(vec2 uv) {
  return uintBitsToFloat(texelFetch(gDetailTarget, gPixel(uv), 0).zw);
}
#endif

#ifdef READS_gMotion
vec3 gViewMotion(vec2 uv) {
  return uintBitsToFloat(texelFetch(gMotionTarget, gPixel(uv), 0).xyz);
}

vec2 gScreenMotion(vec2 uv) {
  return unpackHalf2x16(texelFetch(gMotionTarget, gPixel(uv), 0).w);
}
#endif

#ifdef READS_gTransmission
float gTransmission(vec2 uv) {
  return texelFetch(gTransmissionTarget, gPixel(uv), 0).r;
}
#endif

// What was not requested is zero, but for meshNormal, which is then the shading normal.
Surface gSurface(vec2 uv) {
  Surface s;
  s.color = gBaseColor(uv);
  s.alpha = 1.0;
  s.metallic = gMetalRoughness(uv).x;
  s.roughness = gMetalRoughness(uv).y;
  s.occlusion = gOcclusion(uv);
  s.normal = s.meshNormal = gNormal(uv);
  s.position = gPosition(uv);
  s.receivesShadow = (gStoredFlags(uv) & G_RECEIVES_SHADOW) != 0u;
  s.emissive = vec3(0.0);
  s.uv = s.uv2 = vec2(0.0);
  s.entity = 0;
#ifdef READS_gLighting
  s.meshNormal = gMeshNormal(uv);
  s.emissive = gEmissive(uv);
#endif
#ifdef READS_gDetail
  s.uv = gUv(uv);
#endif
  return s;
}
