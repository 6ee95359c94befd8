#include "area-light.glsl"
#include "shadows.glsl"

vec3 localLight(int light, Surface s, Brdf b) {
  vec4 place = lightTexel(light, 0);
  vec3 offset = place.xyz - s.position;
  float window = 1.0 - square(dot(offset, offset) / square(place.w));
  if (window <= 0.0) return vec3(0.0);

  vec4 power = lightTexel(light, 1);
  vec4 falloff = lightTexel(light, 2);
  float range = max(length(offset), 0.01);
  vec3 towards = offset / range;
  float cosLight = dot(b.normal, towards);
  float arriving = max(cosLight, 0.0) / dot(falloff.xyz, vec3(1.0, range, range * range));
  vec3 reflected = vec3(0.0);
  if (power.w != POINT) {
    vec3 forward = lightTexel(light, 3).xyz, right = lightTexel(light, 4).xyz, up = cross(right, forward);
    vec4 shape = lightTexel(light, 5);
    if (power.w != AREA) {
      arriving *= beam(power.w, -towards * mat3(right, up, forward), shape);
    } else {
      arriving = 0.0;
      if (dot(offset, forward) < 0.0) reflected = areaReflectance(b, offset, right * shape.x, up * shape.y);
    }
  }
  if (arriving > 0.0) reflected = reflectance(b, towards, cosLight) * arriving;
  if (reflected == vec3(0.0)) return reflected;
  return reflected * power.rgb * square(window) * shadowOf(falloff.w, false, s, towards);
}

// All the light that a surface sends to the camera.
vec3 shade(Surface s, Brdf b) {
  mat2x3 around = lightAround(s.position, b.normal, lobeDirection(b), sqrt(b.width));
  vec3 light = b.diffuseAlbedo * around[0] + b.specularAlbedo * around[1];
  light = light * s.occlusion + s.emissive;

  for (int i = 0; i < int(directionalCount); i++) {
    DirectionalLight sun = directional[i];
    float cosLight = dot(b.normal, sun.towards);
    if (cosLight <= 0.0) continue;
    light += reflectance(b, sun.towards, cosLight) * cosLight * sun.illuminance * shadowOf(sun.shadow, true, s, sun.towards);
  }

  float depth = depthOf(s.position) - clusterNear;
  if (depth >= 0.0 && depth < clusterDepth) {
    ivec3 cell = min(ivec3(vec3(gl_FragCoord.xy / resolution, sqrt(depth / clusterDepth)) * vec3(CLUSTERS)), CLUSTERS - 1);
    int cluster = (cell.z * CLUSTERS.y + cell.y) * CLUSTERS.x + cell.x;
    int end = clusterEntry(cluster + 1);
    for (int entry = clusterEntry(cluster); entry < end; entry++) light += localLight(clusterEntry(entry), s, b);
  }
  return light;
}

vec3 shade(Surface s) {
  return shade(s, brdfOf(s));
}
