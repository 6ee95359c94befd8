// Stores a material's surface. Each OUTPUT_ macro is the place of a target that the view needs.
#define NEEDS_NORMAL
#include <mesh>

#ifdef OUTPUT_gDetail
VARYING vec2 vMeshUv;
#endif

#stage vertex
void main() {
  Vertex v = meshVertex();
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
}
