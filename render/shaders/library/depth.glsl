// From the screen back into the scene. A `uv` runs from 0 to 1 from the bottom left; a `depth` is the depth target's.
#include "view.glsl"

// Metres along the camera's direction.
float linearDepth(float depth) {
  float clip = depth * 2.0 - 1.0;
  if (projectionMatrix[3][3] == 1.0) return (projectionMatrix[3][2] - clip) / projectionMatrix[2][2];
  return projectionMatrix[3][2] / (clip + projectionMatrix[2][2]);
}

vec3 viewPositionAt(vec2 uv, float depth) {
  float metres = linearDepth(depth);
  float spread = projectionMatrix[3][3] == 1.0 ? 1.0 : metres;
  return vec3((uv * 2.0 - 1.0) * spread / vec2(projectionMatrix[0][0], projectionMatrix[1][1]), -metres);
}

vec3 worldPositionAt(vec2 uv, float depth) {
  return viewPositionAt(uv, depth) * mat3(viewMatrix) + cameraPosition;
}

// Where a point of the world shows: its uv and its depth.
vec3 screenPlaceOf(vec3 position) {
  vec4 clip = projectionMatrix * vec4(mat3(viewMatrix) * (position - cameraPosition), 1.0);
  return clip.xyz / clip.w * 0.5 + 0.5;
}
