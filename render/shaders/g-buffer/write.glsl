// Stores a material's surface. Each OUTPUT_ macro is the place of a target that the view needs.
#define NEEDS_NORMAL
#if defined(OUTPUT_gMotion) && defined(VERTEX_STAGE)
// A material's vertex code runs twice, and each time it must see the clock of that moment.
#include <view>
float vertexTime;
void turnClockBack(float seconds) {
  vertexTime = time - seconds;
}
#define time vertexTime
#endif
#include <mesh>
#include <passInputs>

#ifdef OUTPUT_gDetail
VARYING vec2 vMeshUv;
#endif
#ifdef OUTPUT_gMotion
#include "motion.glsl"
VARYING vec3 vMotion;
#endif

#stage vertex
#ifdef OUTPUT_gMotion
#include "past-vertex.glsl"
#endif

void main() {
#ifdef OUTPUT_gMotion
  turnClockBack(style.secondsSince);
  vec3 before = toViewSpace(style.pastView, style.pastCamera, worldPositionOf(pastVertex()));
  turnClockBack(0.0);
#endif
  Vertex v = meshVertex();
#ifdef OUTPUT_gMotion
  vMotion = toViewSpace(viewMatrix, cameraPosition, vPosition) - before;
#endif
#ifdef OUTPUT_gDetail
  vMeshUv = v.uv;
#endif
}

#stage fragment
#include "packing.glsl"

layout(location = 0) out uvec4 core;
#ifdef OUTPUT_gLighting
layout(location = OUTPUT_gLighting) out uvec2 lighting;
#endif
#ifdef OUTPUT_gDetail
layout(location = OUTPUT_gDetail) out uvec4 detail;
#endif
#ifdef OUTPUT_gMotion
layout(location = OUTPUT_gMotion) out uvec4 motion;
#endif

uint flagsOf(Surface s) {
  uint flags = s.receivesShadow ? G_SURFACE | G_RECEIVES_SHADOW : G_SURFACE;
#foreach (MACRO, FLAG) in (LIT, G_LIT), (FOG_TINT, G_FOGGED), (CLEARCOAT, G_COATED)
#ifdef $(MACRO)
  flags |= $(FLAG);
#endif
#endforeach
  return flags;
}

vec3 tangentNormal() {
#ifdef NORMAL_MAP
  return (texture(normalMap, normalUv).xyz * 2.0 - 1.0) * vec3(vFinish.zz, 1.0);
#else
  return vec3(0.0, 0.0, 1.0);
#endif
}

void main() {
  // Derivatives come first, since the alpha test may discard a neighbour.
  vec3 faceNormal = cross(normalize(dFdx(vPosition)), normalize(dFdy(vPosition)));
#ifdef OUTPUT_gDetail
  detail = uvec4(packDirection(faceNormal), packDirection(tangentNormal()), floatBitsToUint(vMeshUv));
#endif
  Surface s = meshSurface();
#ifndef HAS_NORMALS
  s.normal = s.meshNormal = faceNormal;
#endif
  core = uvec4(
    floatBitsToUint(1.0 - gl_FragCoord.z),
    flagsOf(s) | packFinish(vec3(s.metallic, s.roughness, s.occlusion)),
    packColor(s.color),
    packDirection(s.normal));
#ifdef OUTPUT_gLighting
  lighting = uvec2(packDirection(s.meshNormal), packColor(s.emissive));
#endif
#ifdef OUTPUT_gMotion
  motion = packMotion(toViewSpace(viewMatrix, cameraPosition, vPosition), vMotion, style.pastProjection);
#endif
}
