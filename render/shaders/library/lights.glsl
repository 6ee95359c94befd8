struct DirectionalLight {
  vec3 towards;
  float shadow;
  vec3 illuminance;
};

// Filled by lights/gpu-lights.ts.
layout(std140) uniform Lights {
  vec3 ambient;
  float directionalCount;
  vec2 skyTurn; // cosine and sine
  float skyIntensity;
  float skyLevels; // 0 with no sky
  float clusterNear;
  float clusterDepth; // 0 with no local light in view
  float shadowTaps; // along each side
  DirectionalLight directional[4];
};

uniform samplerCube skyMap;

vec3 toSkySpace(vec3 direction) {
  direction.xz = mat2(skyTurn.x, skyTurn.y, -skyTurn.y, skyTurn.x) * direction.xz;
  return direction;
}

// The surroundings as a surface of this roughness mirrors them. At 1, that is also what a matt one receives.
vec3 surroundings(vec3 direction, float roughness) {
  if (skyLevels == 0.0) return ambient;
  return textureLod(skyMap, toSkySpace(direction), roughness * (2.0 - roughness) * (skyLevels - 1.0)).rgb * skyIntensity;
}

#ifdef PROBES
// probes.glsl, which comes last, sees this and defines the function.
#define WANTS_PROBES
mat2x3 lightAround(vec3 position, vec3 normal, vec3 lobe, float roughness);
#else
// What reaches a surface from all but the lights: for its diffuse lobe, and for its specular one.
mat2x3 lightAround(vec3 position, vec3 normal, vec3 lobe, float roughness) {
  return mat2x3(surroundings(normal, 1.0), surroundings(lobe, roughness));
}
#endif

// The layouts are in lights/light-list.ts and lights/clusters.ts; lights/illuminance.ts does the same sums on the CPU.
uniform sampler2D lightTable;
uniform usampler2D clusterTable;

const float POINT = 1.0, ROUND_SPOT = 2.0, AREA = 4.0;
const ivec3 CLUSTERS = ivec3(32, 18, 16);

vec4 lightTexel(int light, int texel) {
  return texelFetch(lightTable, tableTexel(light * 7 + texel), 0);
}

int clusterEntry(int index) {
  return int(texelFetch(clusterTable, tableTexel(index), 0).r);
}

// The share of a spot's light that leaves in a direction, given in its own right, up and forward.
float beam(float kind, vec3 direction, vec4 cosines) {
  if (kind == ROUND_SPOT) return smoothstep(cosines.x, cosines.y, direction.z);
  vec2 tilts = direction.z * inversesqrt(direction.yx * direction.yx + square(direction.z) + 1e-12);
  vec2 shares = smoothstep(cosines.xz, cosines.yw, tilts);
  return shares.x * shares.y;
}
