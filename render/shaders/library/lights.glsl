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
