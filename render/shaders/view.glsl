precision highp float;
precision highp int;

struct DirectionalLight {
  vec3 towards;
  vec3 illuminance;
};

layout(std140) uniform View {
  mat4 viewProjection;
  vec3 cameraPosition;
  float directionalCount;
  vec3 ambient;
  DirectionalLight directional[4];
};
