// What physicalMaterial adds to library/mesh.glsl. Its texels are laid out in materials/physical.ts, which also defines
// the macro of each map as the place at which to read it.

#stage vertex
#ifdef TRANSMISSION
out float vStretch; // the metres in a unit of the mesh, straight through its surface

void vertex(inout Vertex v) {
  vStretch = abs(dot(mat3(v.model) * normalize(v.normal), worldNormalOf(v)));
}
#endif

#stage fragment
#include "library/refraction.glsl"

#ifdef TRANSMISSION
in float vStretch;
#endif
#foreach (MAP, map) in (TRANSMISSION, transmission), (THICKNESS, thickness), (CLEARCOAT, clearcoat), (CLEARCOAT_ROUGHNESS, clearcoatRoughness), (CLEARCOAT_NORMAL, clearcoatNormal)
#ifdef $(MAP)_MAP
uniform sampler2D $(map)Map;
#endif
#endforeach

// What a Surface has no room for.
struct Layers {
  float transmission;
  float ior;
  float thickness;
  float coat;
  float coatRoughness;
  vec3 coatNormal;
} layers;

mat3x2 sharedUvTransform() {
  return mat3x2(materialTexel(vIds.x, 14), materialTexel(vIds.x, 15).xy);
}

#ifdef CLEARCOAT_NORMAL_MAP
vec3 mappedCoatNormal(vec3 normal, vec2 uv, float scale) {
  vec3 acrossX = cross(dFdy(vPosition), normal), acrossY = cross(normal, dFdx(vPosition));
  float facing = sign(dot(dFdx(vPosition), acrossX));
  // The ways in which u grows and v shrinks along the surface.
  vec3 right = (acrossX * dFdx(uv.x) + acrossY * dFdy(uv.x)) * facing;
  vec3 up = (acrossX * dFdx(uv.y) + acrossY * dFdy(uv.y)) * -facing;
  vec3 tilt = texture(clearcoatNormalMap, uv).xyz * 2.0 - 1.0;
  tilt.xy *= (gl_FrontFacing ? scale : -scale) * inversesqrt(vec2(dot(right, right), dot(up, up)) + 1e-36);
  return normalize(mat3(right, up, normal) * tilt);
}
#endif

void surface(inout Surface s) {
  vec3 body = materialTexel(vIds.x, 16).xyz, coat = materialTexel(vIds.x, 18).xyz;
  layers = Layers(body.x, body.y, body.z, coat.x, coat.y, s.meshNormal);
#foreach (MAP, map, field, lane) in (TRANSMISSION, transmission, transmission, r), (THICKNESS, thickness, thickness, g), (CLEARCOAT, clearcoat, coat, r), (CLEARCOAT_ROUGHNESS, clearcoatRoughness, coatRoughness, g)
#ifdef $(MAP)_MAP
  layers.$(field) *= texture($(map)Map, $(MAP)_MAP).$(lane);
#endif
#endforeach
#ifdef CLEARCOAT_NORMAL_MAP
  layers.coatNormal = mappedCoatNormal(s.meshNormal, CLEARCOAT_NORMAL_MAP, coat.z);
#endif
  // As for the surface below, a highlight narrower than a pixel would flicker.
  layers.coatRoughness = max(layers.coatRoughness, min(0.6 * sqrt(brightest(fwidth(s.meshNormal))), 0.5));
}

// Of the surface that meshSurface has given.
float transmissionOf(Surface s) {
  return layers.transmission;
}

// brdfOf knows one index of refraction. A non-metal of any other reflects as a dark grey metal does.
Brdf brdfWithIor(Surface s, float ior) {
  Surface mirror = s;
  mirror.metallic = 1.0;
  Brdf b = brdfOf(mirror);
  mirror.color = vec3(square((ior - 1.0) / (ior + 1.0)));
  Brdf gloss = brdfOf(mirror);
  b.f0 = mix(gloss.f0, b.f0, s.metallic);
  b.specularAlbedo = mix(gloss.specularAlbedo, b.specularAlbedo, s.metallic);
  b.rebound = mix(gloss.rebound, b.rebound, s.metallic);
  b.diffuseAlbedo = s.color * (1.0 - s.metallic) * (1.0 - gloss.specularAlbedo);
  return b;
}

vec3 underCoat(vec3 light, Surface s) {
  s.color = s.emissive = vec3(0.0);
  s.metallic = 0.0;
  s.roughness = layers.coatRoughness;
  s.normal = layers.coatNormal;
  Brdf b = brdfOf(s);
  return mix(light, light * (1.0 - b.specularAlbedo) + shade(s, b), layers.coat);
}

vec3 shadeLayers(Surface s) {
  Brdf b = brdfWithIor(s, layers.ior);
  vec3 light = vec3(0.0);
#ifdef TRANSMISSION
  // What passes through is taken from what would have been scattered, and thins out by the Beer-Lambert law.
  float metres = layers.thickness * vStretch;
  vec3 kept = exp(-materialTexel(vIds.x, 17).rgb * metres);
  light = b.diffuseAlbedo * layers.transmission * kept * refractedLight(s, layers.ior, metres);
  b.diffuseAlbedo *= 1.0 - layers.transmission;
#endif
  light += shade(s, b);
  return layers.coat > 0.0 ? underCoat(light, s) : light;
}

// For meshColor, which comes next.
#define shade(s) shadeLayers(s)
