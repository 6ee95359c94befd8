#include "common.glsl"

// Filled by view-block.ts.
layout(std140) uniform View {
  mat4 viewProjection; // in a shadow pass, the light's
  mat4 viewMatrix;
  mat4 projectionMatrix;
  vec3 cameraPosition;
  float time;
  vec3 cameraForward;
  float pixelRatio;
  vec2 resolution;
  float exposure;
  float toneMapping;
  vec3 fogColor;
  float fogKind;
  vec3 fogShape; // near, far, density
  float drawsToCanvas;
};

float depthOf(vec3 position) {
  return dot(position - cameraPosition, cameraForward);
}

vec3 towardsCamera(vec3 position) {
  bool orthographic = projectionMatrix[3][3] == 1.0;
  return orthographic ? -cameraForward : normalize(cameraPosition - position);
}
