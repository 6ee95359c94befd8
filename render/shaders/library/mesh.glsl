// What every material does, but for those that bring their own program. materials/variant.ts sets its macros.
#include "material.glsl"
#include "view.glsl"

#ifdef VERTEX_STAGE
#define VARYING out
#else
#define VARYING in
#endif

// Depth alone needs none of the surface, unless that may cut holes.
#if !defined(SHADOW_PASS) || defined(ALPHA_TEST) || defined(CUSTOM_SURFACE)
#define NEEDS_SURFACE
#endif
#if defined(LIT) || defined(CUSTOM_SURFACE)
#define NEEDS_NORMAL
#endif

VARYING vec3 vPosition;
VARYING vec4 vColor;
flat VARYING vec4 vEmissive; // and the alpha cutoff
#ifdef NEEDS_NORMAL
VARYING vec3 vNormal;
flat VARYING vec4 vFinish; // metallic, roughness, normal scale, occlusion strength
flat VARYING ivec3 vIds; // material, entity, whether it receives shadows
#endif
#if defined(NORMAL_MAP) && defined(HAS_TANGENTS)
VARYING vec4 vTangent;
#endif
#ifdef CUSTOM_SURFACE
VARYING vec4 vUvs;
#endif
#foreach (MAP, map) in (COLOR, color), (EMISSIVE, emissive), (METAL_ROUGH, metalRough), (NORMAL, normal), (OCCLUSION, occlusion)
#ifdef $(MAP)_MAP
uniform sampler2D $(map)Map;
VARYING vec2 $(map)Uv;
#endif
#endforeach

#stage vertex
#include "vertex.glsl"
#include <customVertex>

vec2 mapUv(vec2 uv, int material, int map) {
  return mat2(materialTexel(material, 4 + map * 2)) * uv + materialTexel(material, 5 + map * 2).xy;
}

// Places the vertex, and hands the fragment stage all that meshSurface needs.
Vertex meshVertex() {
  Vertex v = loadVertex();
#ifdef CUSTOM_VERTEX
  vertex(v);
#endif
  vPosition = worldPositionOf(v);
  gl_Position = clipPositionOf(vPosition);
#ifdef POINTS
  gl_PointSize = materialTexel(v.material, 3).x * pixelRatio;
#endif

#ifdef NEEDS_SURFACE
  vColor = v.color;
  vEmissive = materialTexel(v.material, 1);
#ifdef NEEDS_NORMAL
  vNormal = worldNormalOf(v);
  vFinish = materialTexel(v.material, 2);
  vIds = ivec3(v.material, v.entity, v.receivesShadow);
#endif
#if defined(NORMAL_MAP) && defined(HAS_TANGENTS)
  vTangent = vec4(normalize(mat3(v.model) * v.tangent.xyz), v.tangent.w * handednessOf(v));
#endif
#ifdef CUSTOM_SURFACE
  vUvs = vec4(v.uv, v.uv2);
#endif
#foreach (MAP, map, index) in (COLOR, color, 0), (EMISSIVE, emissive, 1), (METAL_ROUGH, metalRough, 2), (NORMAL, normal, 3), (OCCLUSION, occlusion, 4)
#ifdef $(MAP)_MAP
  $(map)Uv = mapUv(v.$(MAP)_MAP, v.material, $(index));
#endif
#endforeach
#endif
  return v;
}

#stage fragment
#include "display.glsl"
#include "fog.glsl"
#include "surface.glsl"
#if defined(LIT) || defined(CUSTOM_SURFACE)
#include "lighting.glsl"
#endif
#include <customSurface>

#ifdef NORMAL_MAP
// A normal map's x runs towards greater u, and its y towards the top of the image, where v is less.
vec3 mappedNormal(vec3 normal) {
#ifdef HAS_TANGENTS
  vec3 right = vTangent.xyz, up = cross(normal, right) * vTangent.w;
#else
  mat2x3 positions = mat2x3(dFdx(vPosition), dFdy(vPosition));
  mat2 uvs = mat2(dFdx(normalUv), dFdy(normalUv));
  float facing = sign(determinant(uvs));
  vec3 right = positions * vec2(uvs[1].y, -uvs[0].y) * facing, up = positions * vec2(uvs[1].x, -uvs[0].x) * facing;
#endif
  right -= normal * dot(normal, right);
  up -= normal * dot(normal, up);
  vec3 tilt = texture(normalMap, normalUv).xyz * 2.0 - 1.0;
  // Where the UVs have no extent, both axes are zero and the normal stays as it is.
  tilt.xy *= vFinish.z * inversesqrt(vec2(dot(right, right), dot(up, up)) + 1e-36);
  return normalize(mat3(right, up, normal) * tilt);
}
#endif

Surface loadSurface() {
  Surface s;
  vec4 color = vColor;
#ifdef COLOR_MAP
  color *= texture(colorMap, colorUv);
#endif
  s.color = color.rgb;
  s.alpha = color.a;
  s.position = vPosition;
  s.emissive = vEmissive.rgb;
#ifdef EMISSIVE_MAP
  s.emissive *= texture(emissiveMap, emissiveUv).rgb;
#endif
#ifdef CUSTOM_SURFACE
  s.uv = vUvs.xy;
  s.uv2 = vUvs.zw;
#endif

#ifdef NEEDS_NORMAL
  s.entity = vIds.y;
  s.receivesShadow = vIds.z != 0;
  s.metallic = vFinish.x;
  s.roughness = vFinish.y;
  s.occlusion = 1.0;
#ifdef METAL_ROUGH_MAP
  vec3 finish = texture(metalRoughMap, metalRoughUv).rgb;
  s.roughness *= finish.g;
  s.metallic *= finish.b;
#endif
#ifdef OCCLUSION_MAP
  s.occlusion = mix(1.0, texture(occlusionMap, occlusionUv).r, vFinish.w);
#endif

  float side = gl_FrontFacing ? 1.0 : -1.0;
#ifdef FLAT_SHADING
  vec3 normal = normalize(cross(normalize(dFdx(vPosition)), normalize(dFdy(vPosition)))) * side;
#else
  vec3 normal = normalize(vNormal);
  // A highlight narrower than the turn of the normal across a pixel would flicker.
  s.roughness = max(s.roughness, min(0.6 * sqrt(brightest(fwidth(normal))), 0.5));
#endif
  s.meshNormal = normal * side;
#ifdef NORMAL_MAP
  normal = mappedNormal(normal);
#endif
  s.normal = normal * side;
#endif
  return s;
}

// It discards what the alpha test cuts.
Surface meshSurface() {
  Surface s = loadSurface();
#ifdef CUSTOM_SURFACE
  loadParams(vIds.x);
  surface(s);
#endif
#ifdef ALPHA_TEST
  if (s.alpha < vEmissive.a) discard;
#endif
  return s;
}

// Lit and fogged, as the material's blend mode takes it.
vec4 meshColor(Surface s) {
#ifdef LIT
  vec3 light = shade(s);
#else
  vec3 light = s.color + s.emissive;
#endif
#ifdef PREMULTIPLY
  light *= s.alpha;
#endif
#ifdef FOG_TINT
  light = mix(FOG_TINT, light, fogClearness(s.position));
#endif
#ifdef MODULATES
  // A factor, not light: it is neither exposed nor tone mapped. On the canvas, MODULATES must still change nothing.
  return vec4(drawsToCanvas > 0.0 ? toSrgb(light / MODULATES) * MODULATES : light, s.alpha);
#else
  return vec4(toTarget(light), saturate(s.alpha));
#endif
}
