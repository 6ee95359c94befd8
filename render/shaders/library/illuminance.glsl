#include "view.glsl"
#include "lights.glsl"

vec3 lampAt(int light, vec3 position, vec3 normal) {
  vec4 place = lightTexel(light, 0), power = lightTexel(light, 1);
  vec3 offset = place.xyz - position;
  float range = max(length(offset), 0.01);
  vec3 towards = offset / range;
  float window = saturate(1.0 - square(square(range / place.w)));
  float arriving = max(dot(normal, towards), 0.0) / dot(lightTexel(light, 2).xyz, vec3(1.0, range, range * range));
  if (power.w != POINT) {
    vec3 forward = lightTexel(light, 3).xyz, right = lightTexel(light, 4).xyz;
    vec3 direction = -towards * mat3(right, cross(right, forward), forward);
    arriving *= power.w == AREA ? 0.0 : beam(power.w, direction, lightTexel(light, 5));
  }
  return power.rgb * arriving * square(window);
}

// The lux on a surface with this unit normal, without shadows, area lights or the environment.
vec3 lightAt(vec3 position, vec3 normal) {
  vec3 lux = vec3(0.0);
  for (int i = 0; i < int(directionalCount); i++) {
    lux += directional[i].illuminance * max(dot(normal, directional[i].towards), 0.0);
  }

  float depth = depthOf(position) - clusterNear;
  if (clusterDepth == 0.0 || depth >= clusterDepth) return lux;
  // A vertex has no pixel, and may lie beside or behind the view: it then takes the lamps of the nearest cell.
  vec3 ahead = position - cameraForward * min(depth, 0.0);
  vec4 clip = projectionMatrix * vec4(mat3(viewMatrix) * (ahead - cameraPosition), 1.0);
  vec3 place = vec3(saturate(clip.xy / clip.w * 0.5 + 0.5), sqrt(max(depth, 0.0) / clusterDepth));
  ivec3 cell = min(ivec3(place * vec3(CLUSTERS)), CLUSTERS - 1);
  int cluster = (cell.z * CLUSTERS.y + cell.y) * CLUSTERS.x + cell.x;
  int end = clusterEntry(cluster + 1);
  for (int entry = clusterEntry(cluster); entry < end; entry++) lux += lampAt(clusterEntry(entry), position, normal);
  return lux;
}
